// Daily sales are forecast by the week, where trend and seasons show, and shared out by weekday.
import { mean, sum } from "../figures.ts";
import { TUNING } from "./parameters.ts";
import { averageBySlot, shrunk } from "./seasons.ts";
import { isKnown, quantile, type Series, type SeriesForecast } from "./series.ts";

/** The weeks end on the last day of the series, which must have at least seven. */
export function forecastDays(
  series: Series,
  horizon: number,
  forecastWeeks: (weeks: Series, horizon: number) => SeriesForecast,
): SeriesForecast {
  const weeks = Array.from({ length: Math.floor(series.length / 7) }, (_, week) =>
    series.slice((series.length % 7) + 7 * week, (series.length % 7) + 7 * week + 7),
  );
  const recent = weeks.slice(-TUNING.days.recentWeeks);
  const shares = weekdayShares(recent);
  const totalOf = (days: Series): number => {
    const known = sum(shares.filter((_, day) => isKnown(days[day])));
    return known >= 0.5 ? sum(days.filter(isKnown)) / known : NaN;
  };
  const weekly = forecastWeeks(weeks.map(totalOf), Math.ceil(horizon / 7));
  const [lowRatio, highRatio] = dailySpread(recent, recent.map(totalOf), shares);

  const byDay = (value: (week: number) => number): number[] =>
    Array.from({ length: horizon }, (_, day) => shares[day % 7] * value(Math.floor(day / 7)));
  // A day's own scatter, and as much doubt about its week as there is beyond that about the first.
  const reach = (bounds: number[], ratio: number, week: number): number => {
    const width = (at: number): number => (bounds[at] - weekly.quantity[at]) ** 2;
    const own = ((ratio - 1) * weekly.quantity[week]) ** 2;
    return Math.sqrt(Math.max(width(week), own + width(week) - width(0)));
  };
  return {
    quantity: byDay((week) => weekly.quantity[week]),
    low: byDay((week) => Math.max(0, weekly.quantity[week] - reach(weekly.low, lowRatio, week))),
    high: byDay((week) => weekly.quantity[week] + reach(weekly.high, highRatio, week)),
    oneOffs: weekly.oneOffs.map((week) => (series.length % 7) + 7 * week + oddestDay(weeks[week])),
    method: { ...weekly.method, weekdays: shares.some((share) => Math.abs(share - 1 / 7) > 1e-4) },
  };
}

function oddestDay(days: Series): number {
  const distances = days.map((value) => Math.abs(value - quantile(days.filter(isKnown), 0.5)) || 0);
  return distances.indexOf(Math.max(...distances));
}

function weekdayShares(weeks: readonly Series[]): number[] {
  const whole = weeks.filter((days) => sum(days) > 0);
  const ratios = whole.flatMap((days) =>
    days.map((value, slot) => ({ slot, value: value / mean(days), weight: 1 })),
  );
  const pattern = averageBySlot(ratios, 7);
  if (!pattern) return Array<number>(7).fill(1 / 7);
  const swings = shrunk(pattern.swings, 6, pattern.noise, TUNING.seasons.leastSignal);
  // A weekday that has never sold, while the others did many times, is a day on which the plant is shut.
  const seenOften = ratios.filter(({ value }) => value > 0).length >= TUNING.days.salesToShowClosure;
  const indices = swings.map((swing, day) => (seenOften && pattern.swings[day] === -1 ? 0 : 1 + swing));
  return indices.map((index) => index / sum(indices));
}

/** The 10th and 90th percentiles of a day's sales over its share of the weeks around it. */
function dailySpread(weeks: readonly Series[], totals: Series, shares: Series): [number, number] {
  const ratios = weeks.flatMap((days, week) => {
    const usual = mean(totals.slice(Math.max(0, week - 2), week + 3).filter(isKnown));
    return days.flatMap((value, day) => (usual * shares[day] > 0 ? value / (usual * shares[day]) : []));
  });
  const known = ratios.filter(isKnown);
  return [Math.min(1, quantile(known, 0.1)), Math.max(1, quantile(known, 0.9))];
}
