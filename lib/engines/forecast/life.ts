// Tells the zeros of a product that is not on sale from those of one that sells seldom, or in season.
import { isSparse } from "./intermittent.ts";
import { TUNING } from "./parameters.ts";
import { isKnown, type Series } from "./series.ts";

/** The series without the periods before the product was launched. It must have a sale. */
export function sinceLaunch(series: Series, perYear: number): Series {
  const first = series.findIndex((value) => value > 0);
  if (first === 0) return series;
  const since = series.slice(first);
  // Sparse sales come in bursts, so their first burst is no evidence of a launch.
  const steady =
    since.filter((value) => value > 0).length >= TUNING.life.leastSales && !isSparse(since, perYear);
  const launched = steady && chanceOfLastZeros(series.toReversed(), perYear) < TUNING.life.launchChance;
  return series.slice(launched ? first : series.findIndex(isKnown));
}

export function hasStopped(series: Series, perYear: number): boolean {
  const { leastStoppedYears, stopChance } = TUNING.life;
  const zeros = series.slice(series.findLastIndex((value) => value > 0) + 1).filter(isKnown).length;
  return zeros >= leastStoppedYears * perYear && chanceOfLastZeros(series, perYear) < stopChance;
}

/** How likely the zeros that end a series are, had the product gone on selling as often as it did before. */
function chanceOfLastZeros(series: Series, perYear: number): number {
  const year = Math.round(perYear);
  const end = series.findLastIndex((value) => value > 0) + 1;
  const start = Math.max(
    end - 2 * year,
    series.findIndex((value) => value > 0),
  );
  const before = series.slice(start, end).filter(isKnown);
  const idleShare = (before.filter((value) => value === 0).length + 0.5) / (before.length + 1);
  // A period that sold nothing a year earlier either may be out of season, and proves nothing.
  const surprises = series.filter(
    (value, period) => period >= end && value === 0 && !(period - year < end && series[period - year] === 0),
  );
  return idleShare ** surprises.length;
}
