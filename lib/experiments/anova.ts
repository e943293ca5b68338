import jStat from "jstat";
import { sum } from "../engines/figures.ts";

export interface Observation {
  value: number;
  /** The level of each factor, by the factor's name. */
  levels: Record<string, string>;
}

export interface Variation {
  sumOfSquares: number;
  degreesOfFreedom: number;
  meanSquare: number;
}

export interface Effect extends Variation {
  factor: string;
  /** Null where the residual is 0, as when every repeat gives the same value. */
  f: number | null;
  criticalF: number;
  p: number;
}

export interface Anova {
  effects: Effect[];
  residual: Variation;
  total: Omit<Variation, "meanSquare">;
}

export interface Group {
  level: string;
  count: number;
  mean: number;
  /** Null for a group of one. */
  standardDeviation: number | null;
}

/** Sums of squares below this, relative to the values' own, are round-off. */
const NOISE = 1e-18;

export function groupsOf(observations: Observation[], factor: string): Group[] {
  const byLevel = new Map<string, number[]>();
  for (const { value, levels } of observations) {
    if (!byLevel.has(levels[factor])) byLevel.set(levels[factor], []);
    byLevel.get(levels[factor])!.push(value);
  }
  return [...byLevel].map(([level, values]) => {
    const mean = sum(values) / values.length;
    const squares = sum(values.map((value) => (value - mean) ** 2));
    const standardDeviation = values.length > 1 ? Math.sqrt(squares / (values.length - 1)) : null;
    return { level, count: values.length, mean, standardDeviation };
  });
}

/**
 * Analysis of variance for main effects. With more than one factor, every combination of levels must occur equally
 * often. Factors with a single level are left out. Undefined where there are too few observations to estimate the error.
 */
export function analyseVariance(
  observations: Observation[],
  factors: string[],
  alpha: number,
): Anova | undefined {
  const values = observations.map(({ value }) => value);
  const grandMean = sum(values) / values.length;
  const noise = NOISE * Math.max(1, sum(values.map((value) => value ** 2)));
  const total = {
    sumOfSquares: sum(values.map((value) => (value - grandMean) ** 2)),
    degreesOfFreedom: values.length - 1,
  };
  const explained = factors
    .map((factor) => ({ factor, groups: groupsOf(observations, factor) }))
    .filter(({ groups }) => groups.length > 1)
    .map(({ factor, groups }) => {
      const squares = sum(groups.map(({ count, mean }) => count * (mean - grandMean) ** 2));
      return { factor, ...variation(squares > noise ? squares : 0, groups.length - 1) };
    });
  const degreesLeft = total.degreesOfFreedom - sum(explained.map((effect) => effect.degreesOfFreedom));
  if (explained.length === 0 || degreesLeft < 1) return undefined;
  const squaresLeft = total.sumOfSquares - sum(explained.map((effect) => effect.sumOfSquares));
  const residual = variation(squaresLeft > noise + 1e-12 * total.sumOfSquares ? squaresLeft : 0, degreesLeft);

  const effects = explained.map((effect): Effect => {
    const f = effect.meanSquare === 0 ? 0 : effect.meanSquare / residual.meanSquare;
    return {
      ...effect,
      f: residual.meanSquare > 0 ? f : null,
      criticalF: criticalF(alpha, effect.degreesOfFreedom, degreesLeft),
      p: chanceOfF(f, effect.degreesOfFreedom, degreesLeft),
    };
  });
  return { effects, residual, total };
}

function variation(sumOfSquares: number, degreesOfFreedom: number): Variation {
  return { sumOfSquares, degreesOfFreedom, meanSquare: sumOfSquares / degreesOfFreedom };
}

export function criticalF(alpha: number, numeratorDegrees: number, denominatorDegrees: number): number {
  return jStat.centralF.inv(1 - alpha, numeratorDegrees, denominatorDegrees);
}

/** The chance of an F at least this large where there is no effect. */
export function chanceOfF(f: number, numeratorDegrees: number, denominatorDegrees: number): number {
  if (f === 0 || f === Infinity) return f === 0 ? 1 : 0;
  // The lower tail of the reciprocal keeps its precision where the chance is tiny.
  return jStat.centralF.cdf(1 / f, denominatorDegrees, numeratorDegrees);
}
