// Seasonal indices: sales over their yearly moving average, shrunk towards 1 by as much as the years disagree.
import { mean, sum } from "../figures.ts";
import { TUNING } from "./parameters.ts";
import { isKnown, type Series } from "./series.ts";

/** What a period sells beside an average one. Periods count from the start of the series, and run on past its end. */
export type Seasons = (period: number) => number;

interface Ratio {
  slot: number;
  value: number;
  weight: number;
}

/** Undefined where the history is too short, or shows no pattern that repeats. */
export function findSeasons(series: Series, perYear: number, sparse: boolean): Seasons | undefined {
  const { leastYears, leastSignal, yearlyDecay } = TUNING.seasons;
  if (series.length < leastYears * perYear || (sparse && !repeatsYearly(series, perYear))) return undefined;
  const slots = Math.round(perYear);
  // A year is a little over 52 weeks, so now and then two weeks share a slot.
  const slotOf = (period: number): number => Math.floor(((period + 0.5) * slots) / perYear) % slots;
  const trend = yearlyAverage(series, slots);
  const ratios: Ratio[] = [];
  const growth = yearlyDecay ** (-1 / perYear);
  for (let period = 0, recency = 1; period < series.length; period++, recency *= growth) {
    if (!isKnown(series[period]) || trend[period] <= 0) continue;
    ratios.push({
      slot: slotOf(period),
      value: series[period] / trend[period],
      weight: sparse ? recency * trend[period] : recency,
    });
  }
  const pattern = averageBySlot(ratios, slots);
  if (!pattern) return undefined;
  const kept = shrink(pattern, leastSignal);
  if (kept.every((swing) => Math.abs(swing) < 1e-4)) return undefined;
  const indices = kept.map((swing) => Math.max(0, 1 + swing));
  const scale = mean(indices);
  return (period) => indices[slotOf(period)] / scale;
}

/** A few sales line up by chance too easily for the test of variance, so their months must match from year to year. */
function repeatsYearly(series: Series, perYear: number): boolean {
  const months = Array<number>(Math.floor((12 * series.length) / perYear) + 1).fill(0);
  series.forEach((value, period) => (months[Math.floor((12 * period) / perYear)] += value || 0));
  const sizes = months.slice(0, -1).map(Math.sqrt);
  const [earlier, later] = [sizes.slice(0, -12), sizes.slice(12)];
  const matches = earlier.filter((size, month) => size > 0 && later[month] > 0).length;
  const [before, after] = [earlier, later].map((values) => values.map((size) => size - mean(values)));
  const product = (a: number[], b: number[]): number => sum(a.map((value, month) => value * b[month]));
  const correlation = product(before, after) / Math.sqrt(product(before, before) * product(after, after));
  return matches >= TUNING.seasons.leastSparseMatches && correlation >= TUNING.seasons.leastSparseCorrelation;
}

/** Centred on each period. For the half year at either end, it runs on at the slope that it had. */
function yearlyAverage(series: Series, slots: number): number[] {
  const usual = mean(series.filter(isKnown));
  const filled = series.map((value, period) =>
    isKnown(value)
      ? value
      : ([series[period - slots], series[period + slots]].find(Number.isFinite) ?? usual),
  );
  const totals = [0];
  for (const value of filled) totals.push(totals.at(-1)! + value);
  const half = slots / 2;
  const centred = (at: number): number =>
    (totals[at + half] - totals[at - half] + totals[at + half + 1] - totals[at - half + 1]) / (2 * slots);
  const [first, last] = [half, series.length - 1 - half];
  const reach = Math.min(half, last - first);
  return series.map((_, period) => {
    if (period >= first && period <= last) return centred(period);
    const [edge, inner] = period < first ? [first, first + reach] : [last, last - reach];
    const slope = (centred(edge) - centred(inner)) / (edge - inner);
    return Math.max(centred(edge) / 2, centred(edge) + slope * (period - edge));
  });
}

export interface Pattern {
  /** By slot, the mean ratio less 1. */
  swings: number[];
  /** The variance of a swing that is due to chance. */
  noise: number;
  /** How many times greater that is for a slow wave, since chance runs on from one period to the next. */
  persistence: number;
}

/** Undefined where too few slots were seen twice to tell pattern from chance. */
export function averageBySlot(ratios: readonly Ratio[], slots: number): Pattern | undefined {
  const [totals, weights, squares] = [0, 1, 2].map(() => Array<number>(slots).fill(0));
  for (const { slot, value, weight } of ratios) {
    totals[slot] += weight * value;
    weights[slot] += weight;
    squares[slot] += weight * weight;
  }
  const seen = weights.flatMap((weight, slot) => (weight > 0 ? slot : []));
  if (ratios.length - seen.length < slots / 2 - 1) return undefined;
  const means = totals.map((total, slot) => (weights[slot] > 0 ? total / weights[slot] : NaN));
  const centre = mean(seen.map((slot) => means[slot]));
  if (centre <= 0) return undefined;

  let [spread, lagged, before] = [0, 0, 0];
  for (const { slot, value, weight } of ratios) {
    const residual = (Math.sqrt(weight) * (value - means[slot])) / centre;
    spread += residual * residual;
    lagged += residual * before;
    before = residual;
  }
  const freedom = sum(seen.map((slot) => weights[slot] - squares[slot] / weights[slot]));
  const correlation = spread > 0 ? Math.min(0.9, Math.max(0, lagged / spread)) : 0;
  return {
    swings: means.map((value) => (isKnown(value) ? value / centre - 1 : 0)),
    noise: (spread / freedom) * mean(seen.map((slot) => squares[slot] / weights[slot] ** 2)),
    persistence: (1 + correlation) / (1 - correlation),
  };
}

/** The James-Stein estimate of swings that have `freedom` degrees of freedom. */
export function shrunk(swings: number[], freedom: number, noise: number, leastSignal: number): number[] {
  const signal = sum(swings.map((swing) => swing * swing)) / freedom;
  const kept = signal > leastSignal * noise ? 1 - noise / signal : 0;
  return swings.map((swing) => kept * swing);
}

/** Single weeks are mostly chance, so the year's slow waves are judged apart from them. */
function shrink({ swings, noise, persistence }: Pattern, leastSignal: number): number[] {
  const { weeklyHarmonics, peakErrors } = TUNING.seasons;
  if (swings.length <= 12) return shrunk(swings, swings.length - 1, noise, leastSignal);
  const rough = slowWaves(swings, weeklyHarmonics);
  const isPeak = swings.map((swing, slot) => (swing - rough[slot]) ** 2 > peakErrors ** 2 * noise);
  const plain = swings.map((swing, slot) => (isPeak[slot] ? rough[slot] : swing));
  const waves = slowWaves(plain, weeklyHarmonics);
  const smooth = shrunk(waves, 2 * weeklyHarmonics, noise * persistence, 2 * leastSignal);
  const rest = plain.map((swing, slot) => swing - waves[slot]);
  const detail = shrunk(rest, swings.length - 1 - 2 * weeklyHarmonics, noise, leastSignal);
  return swings.map((swing, slot) => (isPeak[slot] ? swing : smooth[slot] + detail[slot]));
}

/** The sum of the first harmonics of a cycle. */
function slowWaves(cycle: readonly number[], harmonics: number): number[] {
  const slots = cycle.length;
  const cosines = cycle.map((_, slot) => Math.cos((2 * Math.PI * slot) / slots));
  const sines = cycle.map((_, slot) => Math.sin((2 * Math.PI * slot) / slots));
  const waves = cycle.map(() => 0);
  for (let harmonic = 1; harmonic <= harmonics; harmonic++) {
    for (const basis of [cosines, sines]) {
      let size = 0;
      for (let slot = 0; slot < slots; slot++)
        size += (2 / slots) * cycle[slot] * basis[(harmonic * slot) % slots];
      for (let slot = 0; slot < slots; slot++) waves[slot] += size * basis[(harmonic * slot) % slots];
    }
  }
  return waves;
}
