// Regular sales: several models, each weighted by how well it would have forecast the series' own past.
import { mean, sum } from "../figures.ts";
import { FIT } from "./models.ts";
import { TUNING } from "./parameters.ts";
import { MODELS, NINETIETH, type Model, type Outlook, type Series } from "./series.ts";

/** `series` has no seasons and no unknown periods. */
export function combineModels(
  series: Series,
  perYear: number,
): { outlook: Outlook; weights: Record<Model, number> } {
  const predictors = MODELS.map((model) => FIT[model](series, perYear));
  const aheads = [
    ...new Set(TUNING.testing.yearsAhead.map((years) => Math.max(1, Math.round(years * perYear)))),
  ];
  const tested = aheads.filter((ahead) => ahead === 1 || ahead <= series.length / 2);
  const first = Math.max(0, series.length - Math.round(TUNING.testing.years * perYear));
  const decay = TUNING.testing.yearlyDecay ** (1 / perYear);
  const test = (forecasts: number[], at: number): number =>
    meanMiss(series, forecasts, first + tested[at], decay);

  const past = predictors.map((predict) => tested.map((ahead) => predict(ahead, first)));
  const errors = past.map((byDistance) => sum(byDistance.map(test)) + 1e-6);
  // A short history flatters the models with a trend, whose slope was fitted to it.
  const trust = Math.min(1, series.length / (TUNING.testing.trendYears * perYear));
  const merits = errors.map(
    (error, at) =>
      (MODELS[at] === "level" ? 1 : trust) * (Math.min(...errors) / error) ** TUNING.testing.sharpness,
  );
  const weights = merits.map((merit) => merit / sum(merits));
  const latest = (ahead: number): number =>
    weightedSum(
      predictors.map((predict) => predict(ahead, series.length - 1)),
      weights,
    )[0];
  const combined = tested.map((_, at) =>
    weightedSum(
      past.map((byDistance) => byDistance[at]),
      weights,
    ),
  );

  // A normal error's standard deviation is √(π/2) times its mean size.
  const variances = combined.map((forecasts, at) => (Math.PI / 2) * test(forecasts, at) ** 2);
  const varianceAt = risingLine(tested, variances);
  const widening = TUNING.range.widening * Math.sqrt(1 + TUNING.range.fewPeriods / series.length);
  return {
    outlook: (ahead) => within(latest(ahead), widening * Math.sqrt(varianceAt(ahead))),
    weights: Object.fromEntries(MODELS.map((model, at) => [model, weights[at]])) as Record<Model, number>,
  };
}

/** Too short for a trend: an average that leans to the latest periods, with a wide range. */
export function averageOf(series: Series, perYear: number): Outlook {
  const weights = series.map((_, period) => period + 1);
  const level = sum(series.map((value, period) => weights[period] * value)) / sum(weights);
  const squares = [TUNING.range.newSpread * level, ...series.map((value) => value - level)].map(
    (miss) => miss ** 2,
  );
  const variance = mean(squares) * (1 + 2 / series.length);
  return (ahead) => within(level, Math.sqrt(variance * (1 + (2 * ahead) / perYear)));
}

function within(quantity: number, deviation: number): ReturnType<Outlook> {
  const middle = Math.max(0, quantity);
  return { quantity: middle, low: middle - NINETIETH * deviation, high: middle + NINETIETH * deviation };
}

/** The mean absolute error of forecasts for the periods from `first` on, recent ones counting most. */
function meanMiss(series: Series, forecasts: Series, first: number, decay: number): number {
  let total = 0;
  let weights = 0;
  for (let period = first; period < series.length; period++) {
    total = decay * total + Math.abs(series[period] - forecasts[period - first]);
    weights = decay * weights + 1;
  }
  return total / weights;
}

function weightedSum(lists: number[][], weights: number[]): number[] {
  const totals = lists[0].slice().fill(0);
  for (let list = 0; list < lists.length; list++)
    for (let at = 0; at < totals.length; at++) totals[at] += weights[list] * lists[list][at];
  return totals;
}

/** The line through the first point that best fits the others, and never falls. */
function risingLine(aheads: number[], variances: number[]): (ahead: number) => number {
  const rise = sum(variances.map((variance) => variance - variances[0]));
  const slope = Math.max(0, rise) / Math.max(1, sum(aheads.map((ahead) => ahead - 1)));
  return (ahead) => variances[0] + slope * (ahead - 1);
}
