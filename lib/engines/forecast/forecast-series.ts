// The forecast of one product: decides what kind of sales it has, and hands them to the method made for those.
import { mean } from "../figures.ts";
import { forecastDays } from "./days.ts";
import { isSparse, smoothSparse } from "./intermittent.ts";
import { hasStopped, sinceLaunch } from "./life.ts";
import { withoutOutliers } from "./outliers.ts";
import { TUNING } from "./parameters.ts";
import { averageOf, combineModels } from "./regular.ts";
import { findSeasons, type Seasons } from "./seasons.ts";
import {
  isKnown,
  PERIODS_A_YEAR,
  type Method,
  type Outlook,
  type Period,
  type Series,
  type SeriesForecast,
} from "./series.ts";

const NO_SEASONS: Seasons = () => 1;
const NOTHING: Outlook = () => ({ quantity: 0, low: 0, high: 0 });
const PLAIN = { seasonal: false, weekdays: false };

/** The `horizon` periods after the series. A period's forecast is the same however many are asked for. */
export function forecastSeries(series: Series, period: Period, horizon: number): SeriesForecast {
  const largest = series.reduce((most, value) => (value > most ? value : most), 0);
  // Rounded shares of the largest are the same in any unit, so no choice below turns on the unit.
  const shares = series
    .slice(0, series.findLastIndex(isKnown) + 1)
    .map((value) => Math.fround(value / (largest || 1)));
  // Unknown periods at the end are forecast too, and then dropped.
  const gap = series.length - shares.length;
  const byWeek = (weeks: Series, ahead: number): SeriesForecast => project(weeks, PERIODS_A_YEAR.week, ahead);
  const { quantity, low, high, ...facts } =
    period === "day" && shares.length >= 14
      ? forecastDays(shares, gap + horizon, byWeek)
      : project(shares, PERIODS_A_YEAR[period], gap + horizon);
  const scaled = (values: number[]): number[] => values.slice(gap).map((value) => value * largest);
  return { quantity: scaled(quantity), low: scaled(low), high: scaled(high), ...facts };
}

function project(series: Series, perYear: number, horizon: number): SeriesForecast {
  const { outlook, method, oneOffs = [], indexAhead = NO_SEASONS } = choose(series, perYear);
  const forecast: SeriesForecast = { quantity: [], low: [], high: [], method, oneOffs };
  for (let ahead = 1; ahead <= horizon; ahead++) {
    const { quantity, low, high } = outlook(ahead);
    const index = indexAhead(ahead);
    forecast.quantity.push(index * quantity);
    forecast.low.push(index * Math.max(0, Math.min(low, quantity)));
    forecast.high.push(index * Math.max(high, quantity));
  }
  return forecast;
}

interface Choice {
  outlook: Outlook;
  method: Method;
  oneOffs?: number[];
  indexAhead?: (ahead: number) => number;
}

function choose(whole: Series, perYear: number): Choice {
  if (!whole.some((value) => value > 0)) return { outlook: NOTHING, method: { code: "none", ...PLAIN } };
  if (hasStopped(whole, perYear)) return { outlook: NOTHING, method: { code: "stopped", ...PLAIN } };

  const launched = sinceLaunch(whole, perYear);
  const sparse = isSparse(launched, perYear);
  const series = withoutOutliers(launched, perYear, sparse);
  const found = findSeasons(series, perYear, sparse);
  const seasons = found ?? NO_SEASONS;
  const oneOffs = [...launched.keys()]
    .filter((period) => isKnown(launched[period]) && !isKnown(series[period]))
    .map((period) => whole.length - launched.length + period);
  const facts = { ...PLAIN, seasonal: found !== undefined };
  const indexAhead = (ahead: number): number => seasons(series.length - 1 + ahead);
  if (sparse) {
    const outlook = smoothSparse(series, perYear, seasons);
    return { outlook, indexAhead, oneOffs, method: { code: "intermittent", ...facts } };
  }

  const adjusted = series.map((value, period) =>
    seasons(period) < TUNING.seasons.leastIndex ? NaN : value / seasons(period),
  );
  const known = adjusted.filter(isKnown);
  if (known.length < TUNING.smoothing.leastPeriods || !known.some((value) => value > 0))
    return { outlook: averageOf(known, perYear), indexAhead, oneOffs, method: { code: "average", ...facts } };
  const { outlook, weights } = combineModels(filledIn(adjusted), perYear);
  return { outlook, indexAhead, oneOffs, method: { code: "smoothing", ...facts, weights } };
}

/** An unknown period takes the mean of the two known ones on either side of it. */
function filledIn(series: Series): Series {
  return series.map((value, period) => {
    if (isKnown(value)) return value;
    const near = [
      ...series.slice(0, period).filter(isKnown).slice(-2),
      ...series.slice(period).filter(isKnown).slice(0, 2),
    ];
    return mean(near);
  });
}
