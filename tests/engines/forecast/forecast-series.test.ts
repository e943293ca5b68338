import { describe, expect, it } from "vitest";
import { mean } from "@/lib/engines/figures.ts";
import { accuracyOf, backtest } from "@/lib/engines/forecast/backtest.ts";
import { forecastSeries } from "@/lib/engines/forecast/forecast-series.ts";
import { safetyStock } from "@/lib/engines/forecast/safety-stock.ts";
import { PERIODS_A_YEAR, type Period } from "@/lib/engines/forecast/series.ts";
import { Random } from "@/lib/engines/search/random.ts";

const SUMMER = [60, 70, 90, 110, 130, 150, 150, 120, 100, 90, 70, 60];
const list = (length: number, value: (at: number) => number) => Array.from({ length }, (_, at) => value(at));
const zeros = (length: number) => list(length, () => 0);
const normal = (random: Random) => 2 * (random.next() + random.next() + random.next() - 1.5);
function noisy(values: number[], spread: number, seed = 1) {
  const random = new Random(seed);
  return values.map((value) => Math.max(0, value * (1 + spread * normal(random))));
}
/** The mean miss, as a share of the mean. */
const miss = (found: number[], wanted: number[]) =>
  mean(found.map((value, at) => Math.abs(value - wanted[at]))) / mean(wanted);
const months = (series: number[], horizon = 12) => forecastSeries(series, "month", horizon);

describe("regular sales", () => {
  it("repeats a constant, with no doubt", () => {
    const { quantity, low, high } = months(
      list(24, () => 40),
      2,
    );
    expect([...quantity, ...low, ...high]).toEqual(list(6, () => expect.closeTo(40, 4)));
  });

  it("follows a trend", () => {
    const line = list(48, (at) => 100 + 5 * at);
    expect(miss(months(noisy(line.slice(0, 36), 0.02)).quantity, line.slice(36))).toBeLessThan(0.05);
  });

  it.each([24, 36, 41])("repeats the seasons of %i months", (length) => {
    const truth = list(length + 12, (at) => SUMMER[at % 12]);
    const { quantity, method } = months(noisy(truth.slice(0, length), 0.05));
    expect(method.seasonal).toBe(true);
    expect(miss(quantity, truth.slice(length))).toBeLessThan(0.06);
  });

  it("finds a smooth year and a shutdown in noisy weeks", () => {
    const truth = list(208, (at) => (at % 52 === 30 ? 0 : 100 + 40 * Math.sin((2 * Math.PI * at) / 52.18)));
    const { quantity } = forecastSeries(noisy(truth.slice(0, 156), 0.15), "week", 52);
    // A year is more than 52 weeks, so the shutdown may move by one.
    const open = (values: number[]) => values.toSpliced(30, 2);
    expect(miss(open(quantity), open(truth.slice(156)))).toBeLessThan(0.05);
    expect(Math.min(quantity[30], quantity[31])).toBeLessThan(15);
  });

  it("shares a week among the days that sell", () => {
    const week = [120, 100, 100, 100, 60, 0, 0];
    const truth = list(108, (at) => week[at % 7]);
    const { quantity, high } = forecastSeries(noisy(truth.slice(0, 94), 0.1), "day", 14);
    expect(miss(quantity, truth.slice(94))).toBeLessThan(0.06);
    expect([high[2], high[3]]).toEqual([0, 0]);
  });

  it.each<[Period, number, number]>([
    ["month", 36, 6],
    ["week", 156, 13],
    ["day", 140, 14],
  ])("has a range that holds four %ss in five, around an unbiased figure", (period, length, horizon) => {
    const outcomes = list(100, (seed) => seed).flatMap((seed) => {
      const wave = (at: number) => 100 + 25 * Math.sin((2 * Math.PI * at) / PERIODS_A_YEAR[period] + seed);
      const sales = noisy(list(length + horizon, wave), 0.2, seed);
      const { quantity, low, high } = forecastSeries(sales.slice(0, length), period, horizon);
      return sales
        .slice(length)
        .map((sold, at) => [Number(low[at] <= sold && sold <= high[at]), quantity[at] - sold]);
    });
    expect(Math.abs(mean(outcomes.map(([inside]) => inside)) - 0.8)).toBeLessThan(0.07);
    expect(Math.abs(mean(outcomes.map(([, error]) => error)))).toBeLessThan(3);
  });
});

describe("awkward histories", () => {
  const steady = noisy(
    list(36, () => 100),
    0.1,
  );

  it("averages a new product's three months, not the zeros before its launch", () => {
    const { quantity, low, high, method } = months([...zeros(33), 90, 120, 100]);
    expect(method.code).toBe("average");
    // (90 + 2 × 120 + 3 × 100) / 6
    expect(quantity[11]).toBeCloseTo(105, 3);
    expect(high[0] - low[0]).toBeGreaterThan(50);
  });

  it("forecasts nothing for a product that has stopped", () => {
    expect(months([...steady, ...zeros(4)])).toMatchObject({ high: zeros(12), method: { code: "stopped" } });
  });

  it("does not take the off season for a stop", () => {
    const year = [0, 0, 0, 0, 0, 0, 0, 0, 0, 200, 500, 300];
    const { quantity } = months(noisy([...year, ...year, ...year, ...zeros(6)], 0.05));
    expect(miss(quantity, [...year.slice(6), ...year.slice(0, 6)])).toBeLessThan(0.15);
  });

  it.each([0, 20, 34, 35])("sets aside a huge order in month %i", (at) => {
    const { quantity, oneOffs } = months(steady.with(at, 3000));
    expect(oneOffs).toEqual([at]);
    expect(
      miss(
        quantity,
        list(12, () => 100),
      ),
    ).toBeLessThan(0.07);
  });

  it("sets aside a huge order among sparse sales", () => {
    const sparse = list(36, (at) => (at % 5 === 0 ? 4 : 0));
    expect(months(sparse.with(33, 500)).quantity[0]).toBeLessThan(1.2);
  });

  it("keeps a peak that comes every year", () => {
    const { quantity, oneOffs } = months(steady.map((value, at) => (at % 12 === 11 ? 8 * value : value)));
    expect(oneOffs).toEqual([]);
    expect(quantity[11] / 800).toBeCloseTo(1, 0);
    expect(quantity[5] / 100).toBeCloseTo(1, 0);
  });

  it("follows a step that lasts", () => {
    const stepped = steady.map((value, at) => (at >= 32 ? 3 * value : value));
    expect(months(stepped).quantity[0]).toBeGreaterThan(250);
  });

  it("is not dragged down by a last month that is plainly unfinished", () => {
    expect(months(steady.with(35, 20)).quantity[0]).toBeGreaterThan(90);
  });

  it("gives intermittent sales their rate, and lets it fade", () => {
    const random = new Random(3);
    const rates = list(300, () => months(list(48, () => (random.chance(0.3) ? 10 : 0))).quantity[0]);
    expect(mean(rates)).toBeGreaterThan(2.6);
    expect(mean(rates)).toBeLessThan(3.2);
    const sales = list(35, (at) => (at % 5 === 4 ? 10 : 0));
    expect(months(sales)).toMatchObject({ low: zeros(12), method: { code: "intermittent" } });
    expect(months([...sales, ...zeros(8)]).quantity[0]).toBeLessThan(0.6 * months(sales).quantity[0]);
  });

  it("keeps the seasons in place across unknown periods", () => {
    const known = list(36, (at) => (at === 17 || at > 33 ? NaN : SUMMER[at % 12]));
    expect(miss(months(known).quantity, SUMMER)).toBeLessThan(0.03);
  });
});

it("tests last year's forecast on what was known then", () => {
  // Flat at 100, then 130 in the last quarter, which no earlier forecast could see: 3 of 12 months miss by 30.
  const sales = list(36, (at) => (at < 33 ? 100 : 130));
  expect(accuracyOf(sales, backtest(sales, "month"))).toEqual({
    periods: 12,
    sales: 107.5,
    error: expect.closeTo(7.5, 3),
    naiveError: 7.5,
    bias: expect.closeTo(-7.5, 3),
    deviation: expect.closeTo(15, 3),
  });
  expect(accuracyOf([5, 6], backtest([5, 6], "month"))).toBeNull();
});

it("covers the error over the lead time", () => {
  // 1.645 × 50 × √4 weeks
  expect(safetyStock({ deviation: 50, period: "week", leadDays: 28, serviceLevel: 95 }).quantity).toBeCloseTo(
    164.5,
    1,
  );
});
