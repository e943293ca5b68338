import { chanceOfF, criticalF, type Group, type Variation } from "./anova.ts";

export interface PairTest {
  /** The least difference that the test calls significant: half the width of the confidence interval. */
  margin: number;
  p: number;
  significant: boolean;
}

export interface Pair {
  first: string;
  second: string;
  /** The first mean less the second. */
  difference: number;
  standardError: number;
  /** Holds the chance of any false finding, over all pairs, to alpha. */
  scheffe: PairTest;
  /** Fisher's least significant difference: holds each pair to alpha on its own. */
  fisher: PairTest;
}

/** Tests every pair of groups against the residual of their analysis of variance. */
export function comparePairs(groups: Group[], residual: Variation, alpha: number): Pair[] {
  return groups.flatMap((first, index) =>
    groups.slice(index + 1).map((second): Pair => {
      const difference = Math.abs(first.mean - second.mean) > 1e-9 ? first.mean - second.mean : 0;
      const standardError = Math.sqrt(residual.meanSquare * (1 / first.count + 1 / second.count));
      // Student's t squared is F with one degree of freedom, so the two tests differ only in `degrees`.
      const test = (degrees: number): PairTest => {
        const f = difference === 0 ? 0 : (difference / standardError) ** 2 / degrees;
        const p = chanceOfF(f, degrees, residual.degreesOfFreedom);
        const margin =
          standardError * Math.sqrt(degrees * criticalF(alpha, degrees, residual.degreesOfFreedom));
        return { margin, p, significant: p < alpha };
      };
      const names = { first: first.level, second: second.level };
      return { ...names, difference, standardError, scheffe: test(groups.length - 1), fisher: test(1) };
    }),
  );
}
