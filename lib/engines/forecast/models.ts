// The models of a series with its seasons taken out. All are exponential smoothing, with or without a drift.
import { mean } from "../figures.ts";
import { TUNING } from "./parameters.ts";
import type { Model, Series } from "./series.ts";

/** What a model would have forecast for `ahead` periods later, at the end of each period from `first` on. */
export type Predictor = (ahead: number, first: number) => number[];

interface Smoother {
  levelRate: number;
  /** As a share of the level's rate. */
  trendRate: number;
  damping: number;
  firstTrend: number;
  /** A fixed slope, beside the trend that is learnt. */
  drift: number;
}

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
    const expected = predict(1, 0);
    const misses = logs.slice(1).map((value, origin) => value - expected[origin]);
    const centre = mean(misses);
    const correction = mean(misses.map((miss) => Math.exp(miss - centre)));
    return (ahead, first) => {
      const forecasts = predict(ahead, first);
      for (let at = 0; at < forecasts.length; at++)
        forecasts[at] = correction * Math.exp(forecasts[at]) - offset;
      return forecasts;
    };
  },

  /** Holt's method with a damped trend (Gardner and McKenzie, 1985). */
  damped(series, perYear) {
    const { dampedLevelRates, trendRates, monthlyDampings } = TUNING.smoothing;
    const firstTrend = slopeOf(series.slice(0, Math.round(2 * perYear)));
    const dampings = monthlyDampings.map((monthly) =>
      Math.min(monthly ** (12 / perYear), 1 - 1 / series.length),
    );
    const choices = dampedLevelRates.flatMap((levelRate) =>
      trendRates.flatMap((trendRate) =>
        dampings.map((damping) => ({ levelRate, trendRate, damping, firstTrend, drift: 0 })),
      ),
    );
    return fit(series, choices);
  },
};

function withDrift(drift: number): Smoother[] {
  return TUNING.smoothing.levelRates.map((levelRate) => ({
    levelRate,
    trendRate: 0,
    damping: 0,
    firstTrend: 0,
    drift,
  }));
}

/** Of the least-squares line, shrunk by as much as it could be chance. */
function slopeOf(series: Series): number {
  const [middle, average] = [(series.length - 1) / 2, mean(series)];
  let [together, across, spread] = [0, 0, 0];
  for (let period = 0; period < series.length; period++) {
    together += (period - middle) * (series[period] - average);
    across += (period - middle) * (period - middle);
    spread += (series[period] - average) * (series[period] - average);
  }
  if (together === 0) return 0;
  const explained = (together * together) / across;
  const noise = Math.max(0, spread - explained) / Math.max(1, series.length - 2);
  return (together / across) * Math.max(0, 1 - noise / explained);
}

/** The smoother with the least squared error one period ahead, and also `farAhead` if that is given. */
function fit(series: Series, choices: Smoother[], farAhead: number = 0): Predictor {
  const [levels, trends] = [series.slice(), series.slice()];
  let [best, least] = [choices[0], Infinity];
  for (const choice of choices) {
    let error = smooth(series, choice, levels, trends);
    for (let later = farAhead; farAhead > 0 && later < series.length; later++) {
      const miss = series[later] - levels[later - farAhead] - farAhead * choice.drift;
      error += miss * miss;
    }
    if (error < least) [best, least] = [choice, error];
  }
  smooth(series, best, levels, trends);
  const driftDamping = 1 - 1 / (TUNING.smoothing.driftLife * series.length);
  return (ahead, first) => {
    const [steps, shift] = [dampedSteps(best.damping, ahead), dampedSteps(driftDamping, ahead) * best.drift];
    const forecasts = levels.slice(first);
    for (let at = 0; at < forecasts.length; at++) forecasts[at] += steps * trends[first + at] + shift;
    return forecasts;
  };
}

/** How many whole steps a slope adds up to, if each period keeps `damping` of the one before. */
function dampedSteps(damping: number, ahead: number): number {
  return (damping * (1 - damping ** ahead)) / (1 - damping);
}

/** Fills in the state after each period, and returns the sum of squared one-step errors. */
function smooth(series: Series, smoother: Smoother, levels: number[], trends: number[]): number {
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
