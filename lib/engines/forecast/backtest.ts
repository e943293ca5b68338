// How wrong the forecast would have been last year, had it been made anew each quarter from what was known then.
import { mean, sum } from "../figures.ts";
import { forecastSeries } from "./forecast-series.ts";
import { isKnown, PERIODS_A_YEAR, type Period, type Series } from "./series.ts";

const FORECASTS_A_YEAR = 4;
const LEAST_HISTORY: Record<Period, number> = { day: 14, week: 4, month: 3 };

/** For each period of the series. NaN where it was not tested. */
export interface Backtest {
  forecast: number[];
  /** The same period a year before, or else the last one known. */
  naive: number[];
}

export function backtest(series: Series, period: Period): Backtest {
  const year = period === "day" ? 364 : Math.round(PERIODS_A_YEAR[period]);
  const step = year / FORECASTS_A_YEAR;
  const test = { forecast: series.map(() => NaN), naive: series.map(() => NaN) };
  const firstSale = series.findIndex((value) => value > 0);
  if (firstSale < 0) return test;
  const end = series.findLastIndex(isKnown) + 1;
  for (let origin = Math.max(end - year, firstSale + LEAST_HISTORY[period]); origin < end; origin += step) {
    const known = series.slice(0, origin);
    forecastSeries(known, period, Math.min(step, end - origin)).quantity.forEach((quantity, ahead) => {
      const at = origin + ahead;
      test.forecast[at] = quantity;
      test.naive[at] =
        at - year >= firstSale && isKnown(series[at - year]) ? series[at - year] : known.findLast(isKnown)!;
    });
  }
  return test;
}

/** In units a period, over the periods that were tested. */
export interface Accuracy {
  periods: number;
  sales: number;
  /** The mean size of a miss. */
  error: number;
  naiveError: number;
  /** Above zero where the forecast was too high. */
  bias: number;
  /** The root of the mean squared miss. */
  deviation: number;
}

/** Null where nothing could be tested. */
export function accuracyOf(series: Series, { forecast, naive }: Backtest): Accuracy | null {
  const tested = series.flatMap((value, period) => (isKnown(value + forecast[period]) ? period : []));
  if (tested.length === 0) return null;
  const misses = tested.map((period) => forecast[period] - series[period]);
  return {
    periods: tested.length,
    sales: mean(tested.map((period) => series[period])),
    error: mean(misses.map(Math.abs)),
    naiveError: mean(tested.map((period) => Math.abs(naive[period] - series[period]))),
    bias: mean(misses),
    deviation: Math.sqrt(sum(misses.map((miss) => miss * miss)) / tested.length),
  };
}
