import { expect, test } from "vitest";
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { pinOperation } from "@/lib/engines/shop/pins.ts";
import { promiseDate } from "@/lib/engines/shop/promise-date.ts";
import { exampleProblem } from "../../support/examples.ts";
import { planOf, randomShop, shop, step } from "./shops.ts";

const problem = shop({
  orders: [
    { id: "A", due: 100, operations: [step("M1", 100)] },
    { id: "B", due: 400, operations: [step("M1", 100)] },
  ],
});
const plan = planOf(["A", 1, "M1", 0, 0, 100], ["B", 1, "M1", 100, 100, 200]);
const order = { id: "New", operations: [step("M1", 50)] };

test("the earliest date uses the slack of other orders, and a rush says whom it makes late", () => {
  const { earliest, rush } = promiseDate({ problem, plan, order });
  expect(earliest).toMatchObject({
    completion: 150,
    addedTardiness: 0,
    delayed: [{ order: "B", minutes: 50 }],
  });
  expect(rush).toMatchObject({ completion: 50, addedTardiness: 50, newlyLate: 1 });
  expect(rush.delayed[0]).toEqual({ order: "A", minutes: 50, addedTardiness: 50, becomesLate: true });
});

test("not even a rush moves pinned work", () => {
  const { rush } = promiseDate({
    problem: pinOperation({ problem, plan, order: "A", step: 1 }),
    plan,
    order,
  });
  expect(rush).toMatchObject({ completion: 150, addedTardiness: 0 });
});

test("a faulty order is refused under its own name", () => {
  expect(() => promiseDate({ problem, plan, order: { ...order, id: "A" } })).toThrow(
    'order.id: duplicate id "A"',
  );
});

test.each([
  ["Silva's shop", exampleProblem("shop", "silva-p1")],
  [
    "a shop with every feature",
    randomShop(3, 40, { calendars: true, changeovers: true, alternatives: true, pins: false }),
  ],
])("in %s both plans are valid, and the earliest date harms nobody", (_, problem) => {
  const { plan, evaluation } = compareRules(problem)[0];
  const dates = promiseDate({ problem, plan, order: { ...problem.orders[8], id: "New", release: 0 } });
  const [earliest, rush] = [dates.earliest, dates.rush].map((offer) =>
    evaluateShop(dates.problem, offer.plan),
  );
  expect([...earliest.violations, ...rush.violations]).toEqual([]);
  evaluation.orders.forEach(({ tardiness }, index) =>
    expect(earliest.orders[index].tardiness).toBeLessThanOrEqual(tardiness + 1e-6),
  );
  expect(earliest.orders.at(-1)?.completion).toBe(dates.earliest.completion);
  expect(dates.rush.completion).toBeLessThanOrEqual(dates.earliest.completion);
});
