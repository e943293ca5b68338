// The computing of a plant's forecast. It is pure, and the worker runs it on threads.
import { mean } from "../engines/figures.ts";
import { accuracyOf, backtest, type Accuracy, type Backtest } from "../engines/forecast/backtest.ts";
import { forecastSeries } from "../engines/forecast/forecast-series.ts";
import {
  isKnown,
  PERIODS_A_YEAR,
  type Method,
  type Period,
  type SeriesForecast,
} from "../engines/forecast/series.ts";
import { historyOf, type Frame, type History, type ProductRecords } from "./history.ts";

/** How much of the history is kept for the screen. */
const YEARS_KEPT = 5;

export function forecastHistory(
  { series, soldSoFar }: History,
  period: Period,
  horizon: number,
): SeriesForecast {
  const forecast = forecastSeries(series, period, horizon);
  // The period under way cannot end with less than it has sold already.
  for (const values of [forecast.quantity, forecast.low, forecast.high])
    values[0] = Math.max(values[0], soldSoFar);
  return forecast;
}

/** What is stored of a product or a family. The lists of `past` end where the forecast begins; null is unknown. */
export interface Result {
  method: Method;
  accuracy: Accuracy | null;
  ahead: Pick<SeriesForecast, "quantity" | "low" | "high">;
  past: {
    actual: (number | null)[];
    tested: (number | null)[];
    naive: (number | null)[];
    /** Places in those lists. */
    oneOffs: number[];
  };
}

export interface Member extends ProductRecords {
  id: number;
  familyId: number | null;
}

/** The sums over a family's products, by past period. */
export interface FamilyTotals extends Backtest {
  actual: number[];
  /** With a product's own test forecast, or its average, in place of what was left out or a one-off. */
  series: number[];
}

export interface Batch {
  /** The JSON of a list of results, each with its `id`: text crosses to the database without being read again. */
  results: string;
  families: Map<number, FamilyTotals>;
}

export function forecastProducts(frame: Frame, horizon: number, members: readonly Member[]): Batch {
  const families = new Map<number, FamilyTotals>();
  const results = members.map(({ id, familyId, ...records }) => {
    const history = historyOf(frame, records);
    const forecast = forecastHistory(history, frame.period, horizon);
    const test = backtest(history.series, frame.period);
    const usual = history.series.map((value, at) => (forecast.oneOffs.includes(at) ? NaN : value));
    if (familyId !== null) addTo(families, familyId, totalsOf(history.actual, usual, test));
    const result = resultOf(frame.period, history.actual, forecast, test, usual);
    const whole = [...records.sales, ...records.deliveries].every(([, quantity]) =>
      Number.isInteger(quantity),
    );
    return { id, ...result, whole };
  });
  return { results: compactJson(results), families };
}

/** A family's own quantities only size its range: its forecast is the sum of its products'. */
export function forecastFamilies(frame: Frame, horizon: number, families: Map<number, FamilyTotals>): string {
  const results = [...families].map(([id, { actual, series, ...test }]) => {
    const forecast = { ...forecastSeries(series, frame.period, horizon), oneOffs: [] };
    return { id, ...resultOf(frame.period, actual, forecast, test, series), whole: false };
  });
  return compactJson(results);
}

function totalsOf(actual: number[], usual: number[], test: Backtest): FamilyTotals {
  const average = mean(usual.filter(isKnown));
  const series = usual.map((value, at) => {
    if (isKnown(value) || !isKnown(actual[at])) return value;
    return isKnown(test.forecast[at]) ? test.forecast[at] : average;
  });
  return { actual, series, ...test };
}

/** A total is unknown only where every part is. */
export function addTo(families: Map<number, FamilyTotals>, id: number, part: FamilyTotals): void {
  const totals = families.get(id);
  if (!totals) return void families.set(id, structuredClone(part));
  for (const list of ["actual", "series", "forecast", "naive"] as const) {
    part[list].forEach((value, at) => {
      if (isKnown(value)) totals[list][at] = (totals[list][at] || 0) + value;
    });
  }
}

function resultOf(
  period: Period,
  actual: number[],
  { method, oneOffs, ...ahead }: SeriesForecast,
  test: Backtest,
  usual: number[],
): Result {
  const start = Math.max(0, actual.length - Math.round(YEARS_KEPT * PERIODS_A_YEAR[period]));
  return {
    method,
    accuracy: accuracyOf(usual, test),
    ahead,
    past: {
      actual: actual.slice(start),
      tested: test.forecast.slice(start),
      naive: test.naive.slice(start),
      oneOffs: oneOffs.flatMap((at) => (at >= start ? at - start : [])),
    },
  };
}

/** NaN becomes null, and fractions keep six digits. */
function compactJson(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === "number" && !Number.isInteger(part) ? Number(part.toPrecision(6)) : part,
  );
}
