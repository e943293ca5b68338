// Sparse sales. The rate of sale is smoothed over every period, as in the method of Teunter, Syntetos and Babai, so it
// fades while nothing is sold. Several lengths of memory are combined, and the range comes from past periods.
import { sum } from "../figures.ts";
import { TUNING } from "./parameters.ts";
import type { Seasons } from "./seasons.ts";
import { isKnown, quantile, type Outlook, type Series } from "./series.ts";

export function isSparse(series: Series, perYear: number): boolean {
  const { recentYears, zeroShare } = TUNING.intermittent;
  const recent = series.filter(isKnown).slice(-Math.round(recentYears * perYear));
  return recent.filter((value) => value === 0).length >= zeroShare * recent.length;
}

/** A period counts for as much as its seasonal index, so zeros out of season count for nothing. */
export function smoothSparse(series: Series, perYear: number, seasons: Seasons): Outlook {
  const { halfLives, sharpness, recentYears } = TUNING.intermittent;
  const exposure = series.map((value, period) => (isKnown(value) ? seasons(period) : 0));
  const sales = series.map((value) => (isKnown(value) ? value : 0));
  const candidates = halfLives.map((years) => ratesOf(sales, exposure, years * perYear));
  const errors = candidates.map(
    (rates) => pastError(rates, sales, exposure, Math.round(perYear / 2)) + 1e-12,
  );
  const merits = errors.map((error) => (Math.min(...errors) / error) ** sharpness);
  const quantity = candidates.reduce(
    (product, rates, at) => product * rates.at(-1)! ** (merits[at] / sum(merits)),
    1,
  );

  const recent = sales
    .flatMap((value, period) => (exposure[period] >= 0.5 ? value / exposure[period] : []))
    .slice(-Math.round(recentYears * perYear));
  // The range is that of recent periods, moved to the rate that is forecast.
  const shift = sum(recent) > 0 ? Math.sqrt((quantity * recent.length) / sum(recent)) : 1;
  const [low, high] = [0.1, 0.9].map((share) => shift * quantile(recent, share));
  return () => ({ quantity, low, high });
}

/** The sales expected of an average period, as they stood after each period. */
function ratesOf(sales: Series, exposure: Series, halfLife: number): number[] {
  const decay = 0.5 ** (1 / halfLife);
  let [units, periods] = [0, 0];
  return sales.map((value, period) => {
    const kept = decay ** exposure[period];
    units = kept * units + value;
    periods = kept * periods + exposure[period];
    return units / (periods + TUNING.intermittent.idlePeriods);
  });
}

/** The squared error of each past rate against the sales of the `span` periods after it. */
function pastError(rates: Series, sales: Series, exposure: Series, span: number): number {
  let [error, sold, exposed] = [0, 0, 0];
  for (let period = sales.length - 1; period > span; period--) {
    sold += sales[period] - (sales[period + span] ?? 0);
    exposed += exposure[period] - (exposure[period + span] ?? 0);
    error += (sold - rates[period - 1] * exposed) ** 2;
  }
  return error;
}
