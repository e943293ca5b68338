// The models of a series with its seasons taken out. All are exponential smoothing, with or without a drift.
import { mean } from "../figures.ts";
import { TUNING } from "./parameters.ts";
import type { Model, Series } from "./series.ts";

/** What a model would have forecast at the end of period `origin`, for `ahead` periods later. */
export type Predictor = (origin: number, ahead: number) => number;

interface Smoother {
  levelRate: number;
  /** As a share of the level's rate. */
  trendRate: number;
  damping: number;
  firstTrend: number;
  /** A fixed slope, beside the trend that is learnt. */
  drift: number;
}

const FLAT = { trendRate: 0, damping: 0, firstTrend: 0, drift: 0 };

export const FIT: Record<Model, (series: Series, perYear: number) => Predictor> = {
  /** Simple exponential smoothing. */
  level: (series) => fit(series, withDrift(0)),

  /** Theta is simple smoothing plus half of the long-run slope (Hyndman and Billah, 2003). */
  theta: (series, perYear) =>
    fit(series, withDrift(slopeOf(series) / 2), Math.round(TUNING.smoothing.thetaYears * perYear)),

  /** The same on logarithms, with more of the slope: steady growth or decline in percent. */
  growth(series) {
    const offset = TUNING.smoothing.logOffset * mean(series);
    const logs = series.map((value) => Math.log(value + offset));
    const predict = fit(logs, withDrift(slopeOf(logs) * TUNING.smoothing.growthShare));
    // The mean of logarithms lies below the logarithm of the mean, the more so the noisier sales are.
    const misses = logs.slice(1).map((value, origin) => value - predict(origin, 1));
    const centre = mean(misses);
    const correction = mean(misses.map((miss) => Math.exp(miss - centre)));
    return (origin, ahead) => correction * Math.exp(predict(origin, ahead)) - offset;
  },

  /** Holt's method with a damped trend (Gardner and McKenzie, 1985). */
  damped(series, perYear) {
    const { levelRates, trendRates, monthlyDampings } = TUNING.smoothing;
    const firstTrend = slopeOf(series.slice(0, Math.round(2 * perYear)));
    const dampings = monthlyDampings.map((monthly) =>
      Math.min(monthly ** (12 / perYear), 1 - 1 / series.length),
    );
    const choices = levelRates.flatMap((levelRate) =>
      trendRates.flatMap((trendRate) =>
        dampings.map((damping) => ({ levelRate, trendRate, damping, firstTrend, drift: 0 })),
      ),
    );
    return fit(series, choices);
  },
};

function withDrift(drift: number): Smoother[] {
  return TUNING.smoothing.levelRates.map((levelRate) => ({ levelRate, ...FLAT, drift }));
}

/** Of the least-squares line, shrunk by as much as it could be chance. */
function slopeOf(series: Series): number {
  const [middle, average] = [(series.length - 1) / 2, mean(series)];
  let [together, across, spread] = [0, 0, 0];
  series.forEach((value, period) => {
    together += (period - middle) * (value - average);
    across += (period - middle) ** 2;
    spread += (value - average) ** 2;
  });
  if (together === 0) return 0;
  const explained = (together * together) / across;
  const noise = Math.max(0, spread - explained) / Math.max(1, series.length - 2);
  return (together / across) * Math.max(0, 1 - noise / explained);
}

/** The smoother with the least squared error one period ahead, and also `farAhead` if that is given. */
function fit(series: Series, choices: Smoother[], farAhead: number = 0): Predictor {
  const levels = new Float64Array(series.length);
  const trends = new Float64Array(series.length);
  const errors = choices.map((choice) => {
    let error = smooth(series, choice, levels, trends);
    for (let later = farAhead; farAhead > 0 && later < series.length; later++)
      error += (series[later] - levels[later - farAhead] - farAhead * choice.drift) ** 2;
    return error;
  });
  const best = choices[errors.indexOf(Math.min(...errors))];
  smooth(series, best, levels, trends);
  const trendSteps = dampedSteps(best.damping);
  const driftSteps = dampedSteps(1 - 1 / (TUNING.smoothing.driftLife * series.length));
  return (origin, ahead) =>
    levels[origin] + trendSteps(ahead) * trends[origin] + driftSteps(ahead) * best.drift;
}

/** How many whole steps a slope adds up to, if each period keeps `damping` of the one before. */
function dampedSteps(damping: number): (ahead: number) => number {
  const steps = [0];
  return (ahead) => {
    while (steps.length <= ahead) steps.push(damping * (1 + steps.at(-1)!));
    return steps[ahead];
  };
}

/** Fills in the state after each period, and returns the sum of squared one-step errors. */
function smooth(series: Series, smoother: Smoother, levels: Float64Array, trends: Float64Array): number {
  const { levelRate, trendRate, damping, drift } = smoother;
  let trend = smoother.firstTrend;
  // The first level is found by smoothing the start of the series backwards.
  const start = Math.min(series.length, 24) - 1;
  let level = series[start] - drift - trend;
  for (let period = start - 1; period >= 0; period--)
    level += Math.max(levelRate, 1 / (start - period + 1)) * (series[period] - level) - drift - trend;

  let squares = 0;
  for (let period = 0; period < series.length; period++) {
    const expected = level + damping * trend + drift;
    const error = series[period] - expected;
    squares += error * error;
    levels[period] = level = expected + levelRate * error;
    trends[period] = trend = damping * trend + levelRate * trendRate * error;
  }
  return squares;
}
