import { expect, it } from "vitest";
import { applyOverrides } from "@/lib/forecasting/overrides.ts";
import { periodRanges } from "@/lib/forecasting/periods.ts";
import { dayOfDate } from "@/lib/plant/calendar/days.ts";

/** Four weeks from Monday 1 March 2027. */
const weeks = periodRanges({ period: "week", first: dayOfDate("2027-03-01") }, 0, 4);
const product = (code: string, quantity: number[]) => ({ code, family: "F", quantity, whole: true });
const march = (day: number) => `2027-03-${String(day).padStart(2, "0")}`;
const override = (of: string, from: string, to: string, quantity: number) => ({
  product: of === "F" ? null : of,
  family: of === "F" ? of : null,
  from,
  to,
  quantity,
  note: null,
});
function quantities(products: ReturnType<typeof product>[], ...overrides: ReturnType<typeof override>[]) {
  return [...applyOverrides(products, weeks, overrides).values()].map(({ quantity }) => quantity);
}

it("shares a family's total among the products that have no override of their own", () => {
  const products = [
    product("A", [70, 70, 70, 70]),
    product("B", [10, 10, 10, 10]),
    product("C", [30, 30, 30, 30]),
  ];
  // 200 less A's own 100 leaves 100, shared 1 to 3.
  expect(
    quantities(products, override("F", march(1), march(7), 200), override("A", march(1), march(7), 100)),
  ).toEqual([
    [100, 70, 70, 70],
    [25, 10, 10, 10],
    [75, 30, 30, 30],
  ]);
});

it("keeps a week's override inside a longer one, and the shape of the rest", () => {
  const overrides = [override("A", march(1), march(28), 500), override("A", march(8), march(14), 200)];
  expect(quantities([product("A", [10, 20, 20, 30])], ...overrides)).toEqual([[50, 200, 100, 150]]);
});

it("changes only the days that it covers", () => {
  // Two of the second week's seven days, which held 20 of its 70.
  expect(quantities([product("A", [70, 70, 70, 70])], override("A", march(13), march(14), 5))).toEqual([
    [70, 55, 70, 70],
  ]);
});

it("drops the share of days that are past, and spreads evenly where nothing was forecast", () => {
  expect(quantities([product("A", [0, 0, 0, 0])], override("A", "2027-02-22", march(14), 90))).toEqual([
    [30, 30, 0, 0],
  ]);
});

it("gives whole units without losing a slow seller", () => {
  expect(quantities([product("A", [0.4, 0.4, 0.4, 0.4])])).toEqual([[0, 1, 0, 1]]);
});
