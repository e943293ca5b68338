// Regular sales: several models, each weighted by how well it would have forecast the series' own past.
import { mean, sum } from "../figures.ts";
import { FIT, type Predictor } from "./models.ts";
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
  const test = tester(series, perYear);

  const errors = predictors.map((predict) => sum(tested.map((ahead) => test(predict, ahead))) + 1e-6);
  // A short history flatters the models with a trend, whose slope was fitted to it.
  const trust = Math.min(1, series.length / (TUNING.testing.trendYears * perYear));
  const merits = errors.map(
    (error, at) =>
      (MODELS[at] === "level" ? 1 : trust) * (Math.min(...errors) / error) ** TUNING.testing.sharpness,
  );
  const weights = merits.map((merit) => merit / sum(merits));
  const combined: Predictor = (origin, ahead) => {
    let total = 0;
    for (let model = 0; model < weights.length; model++)
      total += weights[model] * predictors[model](origin, ahead);
    return total;
  };

  // A normal error's standard deviation is √(π/2) times its mean size.
  const variances = tested.map((ahead) => (Math.PI / 2) * test(combined, ahead) ** 2);
  const varianceAt = risingLine(tested, variances);
  const widening = TUNING.range.widening * Math.sqrt(1 + TUNING.range.fewPeriods / series.length);
  return {
    outlook: (ahead) => within(combined(series.length - 1, ahead), widening * Math.sqrt(varianceAt(ahead))),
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

/** Gives a predictor's mean absolute error at one distance, over every origin, recent ones counting most. */
function tester(series: Series, perYear: number): (predict: Predictor, ahead: number) => number {
  const first = Math.max(0, series.length - Math.round(TUNING.testing.years * perYear));
  const decay = TUNING.testing.yearlyDecay ** (1 / perYear);
  return (predict, ahead) => {
    let [total, weights] = [0, 0];
    for (let origin = first; origin + ahead < series.length; origin++) {
      total = decay * total + Math.abs(series[origin + ahead] - predict(origin, ahead));
      weights = decay * weights + 1;
    }
    return total / weights;
  };
}

/** The line through the first point that best fits the others, and never falls. */
function risingLine(aheads: number[], variances: number[]): (ahead: number) => number {
  const rise = sum(variances.map((variance) => variance - variances[0]));
  const slope = Math.max(0, rise) / Math.max(1, sum(aheads.map((ahead) => ahead - 1)));
  return (ahead) => variances[0] + slope * (ahead - 1);
}
