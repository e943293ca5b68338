import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { forecastSales, type ForecastRow, type Sale } from "@/lib/index.ts";
import { dateOfDay, dayOfDate, daysIn, monthStart, weekdayOf } from "@/lib/plant/calendar/days.ts";

const START = dayOfDate("2024-01-01");
const DATE_OF = {
  day: (at: number) => dateOfDay(START + at),
  week: (at: number) => dateOfDay(START + 7 * at),
  month: (at: number) => dateOfDay(monthStart(START, at)),
};
const salesOf = (period: keyof typeof DATE_OF, quantities: number[], product = "A"): Sale[] =>
  quantities.map((quantity, at) => ({ product, date: DATE_OF[period](at), quantity }));
const steady = (length: number, quantity: number) => Array<number>(length).fill(quantity);

describe("any history", () => {
  const quantities = fc.oneof(
    ...[
      fc.integer({ min: 80, max: 120 }),
      fc.oneof({ arbitrary: fc.constant(0), weight: 3 }, fc.integer({ min: -5, max: 20 })),
      fc.oneof(
        { arbitrary: fc.integer({ min: 1, max: 9 }), weight: 20 },
        fc.constantFrom(0, -300, 1e6, 0.001),
      ),
    ].map((quantity) => fc.array(quantity, { minLength: 2, maxLength: 130, size: "max" })),
  );
  const histories = fc
    .tuple(fc.constantFrom("day", "week", "month"), fc.array(quantities, { minLength: 1, maxLength: 3 }))
    .map(([period, products]) => products.flatMap((each, at) => salesOf(period, each, `P${at}`)));
  const runs = { seed: 1, numRuns: 120 };

  it("gives finite figures, never negative, inside their range", () => {
    const isSound = ({ low, quantity, high }: ForecastRow) =>
      low >= 0 && low <= quantity && quantity <= high && Number.isFinite(high);
    fc.assert(
      fc.property(histories, (sales) => {
        expect(forecastSales(sales, { periods: 30 }).filter((row) => !isSound(row))).toEqual([]);
      }),
      runs,
    );
  });

  it("gives a forecast that scales with it", () => {
    fc.assert(
      fc.property(histories, fc.constantFrom(0.001, 0.37, 12, 1000), (sales, factor) => {
        const larger = sales.map((sale) => ({ ...sale, quantity: factor * sale.quantity }));
        const scaled = forecastSales(larger, { periods: 8 });
        const gaps = forecastSales(sales, { periods: 8 }).flatMap((row, at) =>
          (["low", "quantity", "high"] as const).map(
            (name) => Math.abs(scaled[at][name] / factor - row[name]) / (row.high + 1e-6),
          ),
        );
        expect(Math.max(...gaps)).toBeLessThan(1e-4);
      }),
      runs,
    );
  });

  it("gives the same forecast in any order of its rows, repeated ones included", () => {
    const shuffled = histories
      .map((sales) => [...sales, ...sales.slice(-9).map((sale) => ({ ...sale, quantity: 0.1 }))])
      .chain((sales) =>
        fc.tuple(fc.constant(sales), fc.shuffledSubarray(sales, { minLength: sales.length })),
      );
    fc.assert(
      fc.property(shuffled, ([sales, mixed]) => {
        expect(forecastSales(mixed, { periods: 4 })).toEqual(forecastSales(sales, { periods: 4 }));
      }),
      runs,
    );
  });
});

describe("periods", () => {
  it.each([
    [
      ["2026-10-01", "2026-11-01", "2026-12-01"],
      ["2027-01-01", "2027-02-01"],
    ],
    [
      ["2026-09-30", "2026-10-31", "2026-11-30"],
      ["2026-12-01", "2027-01-01"],
    ],
    [
      ["2026-09-15", "2026-10-15", "2026-12-15"],
      ["2027-01-01", "2027-02-01"],
    ],
    [
      ["2026-11-29", "2026-12-06", "2026-12-20"],
      ["2026-12-27", "2027-01-03"],
    ],
    [
      ["2026-12-28", "2026-12-29", "2026-12-31"],
      ["2027-01-01", "2027-01-02"],
    ],
  ])("after %j are %j", (dates, next) => {
    const sales = dates.map((date) => ({ product: "A", date, quantity: 5 }));
    expect(forecastSales(sales, { periods: 2 }).map(({ date }) => date)).toEqual(next);
  });

  it("with no row sold nothing", () => {
    const other = salesOf("month", steady(30, 9), "B");
    const sales = salesOf("month", [0, 0, 3, 0, 0, 0, 5, 0, 2, 0, 0, 4, ...steady(18, 0)]);
    expect(
      forecastSales([...sales.filter(({ quantity }) => quantity > 0), ...other], { periods: 3 }),
    ).toEqual(forecastSales([...sales, ...other], { periods: 3 }));
  });

  it("that are not over are forecast, and not taken for history", () => {
    const sales = salesOf("month", [...steady(12, 100), 70]);
    expect(forecastSales(sales, { periods: 1, until: "2025-01-20" })).toMatchObject([
      { date: "2025-01-01", quantity: 100 },
    ]);
    expect(
      forecastSales(salesOf("month", [...steady(12, 100), 130]), { periods: 2, until: "2025-01-20" }),
    ).toMatchObject([{ quantity: 130 }, { quantity: 100 }]);
  });

  it("are summed from working days, without the broken weeks at either end", () => {
    const workdays = (last: string) =>
      daysIn({ first: START + 3, end: dayOfDate(last) + 1 })
        .filter((day) => weekdayOf(day) < 5)
        .map((day) => ({ product: "A", date: dateOfDay(day), quantity: 10 }));
    const options = { periods: 1, period: "week" } as const;
    expect(forecastSales(workdays("2024-03-26"), options)).toMatchObject([
      { date: "2024-03-25", quantity: 50, low: 50 },
    ]);
    expect(forecastSales(workdays("2024-03-29"), options)).toMatchObject([
      { date: "2024-04-01", quantity: 50, low: 50 },
    ]);
  });

  it("cannot be shorter than the sales' own", () => {
    expect(() => forecastSales(salesOf("month", steady(5, 1)), { periods: 1, period: "week" })).toThrow(
      "kept by month",
    );
  });
});

it("takes a return back from the sales before it", () => {
  const returned = forecastSales(salesOf("month", [10, 12, 11, 50, -40, 12]), { periods: 1 });
  expect(returned).toEqual(forecastSales(salesOf("month", [10, 12, 11, 10, 0, 12]), { periods: 1 }));
});

it("names a bad row", () => {
  expect(() => forecastSales([{ product: "A", date: "March", quantity: 1 }], { periods: 1 })).toThrow(
    "sales[0].date",
  );
});
