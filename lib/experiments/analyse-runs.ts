import type { Plan } from "../engines/documents.ts";
import { mean } from "../engines/figures.ts";
import { analyseVariance, groupsOf, type Anova, type Group, type Observation } from "./anova.ts";
import { METHOD, PROBLEM, type Design } from "./design.ts";
import { comparePairs, type Pair } from "./pairwise.ts";

export interface ExperimentRun {
  /** By factor: the method, each varied parameter and the problem. */
  levels: Record<string, string>;
  seed: number;
  maximises: boolean;
  /** `refused`: the method cannot take the problem. */
  status: Plan["status"] | "refused";
  objective: number | null;
  seconds: number;
}

/** The response is each run's gap, in percent, to the best objective that any run reached on its problem. */
export interface Analysis {
  means: (Group & { factor: string; meanSeconds: number })[];
  anova: Anova | null;
  pairs: (Pair & { factor: string })[];
  /** Problems and seeds on which some treatment has no plan. Leaving them out keeps the comparison fair. */
  leftOut: { problem: string; seed: number }[];
}

export function analyseRuns(
  runs: ExperimentRun[],
  design: Pick<Design, "treatments" | "factors" | "alpha">,
): Analysis {
  const blocks = [...groupBy(runs, (run) => `${run.seed} ${run.levels[PROBLEM]}`).values()];
  const isComplete = (block: ExperimentRun[]): boolean =>
    block.length === design.treatments.length && block.every(({ objective }) => objective !== null);
  const counted = blocks.filter(isComplete).flat();
  const gaps = [...groupBy(counted, (run) => run.levels[PROBLEM]).values()].flatMap(gapsToBest);
  const times = counted.map(({ levels, seconds }) => ({ levels, value: seconds }));

  const factors = [METHOD, ...Object.keys(design.factors)];
  const anova = analyseVariance(gaps, [...factors, PROBLEM], design.alpha) ?? null;
  return {
    means: factors.flatMap((factor) => {
      const seconds = new Map(groupsOf(times, factor).map(({ level, mean }) => [level, mean]));
      return groupsOf(gaps, factor).map((group) => ({
        factor,
        ...group,
        meanSeconds: seconds.get(group.level)!,
      }));
    }),
    anova,
    pairs: factors.flatMap((factor) =>
      anova
        ? comparePairs(groupsOf(gaps, factor), anova.residual, design.alpha).map((pair) => ({
            factor,
            ...pair,
          }))
        : [],
    ),
    leftOut: blocks
      .filter((block) => !isComplete(block))
      .map(([{ levels, seed }]) => ({ problem: levels[PROBLEM], seed })),
  };
}

/** Where the best objective is 0, no percentage of it exists, and gaps are shares of the mean instead. */
function gapsToBest(runs: ExperimentRun[]): Observation[] {
  const costs = runs.map(({ objective, maximises }) => (maximises ? -objective! : objective!));
  const best = costs.reduce((least, cost) => Math.min(least, cost));
  const scale = Math.abs(best) > 1e-9 ? Math.abs(best) : Math.max(1e-6, mean(costs));
  return runs.map(({ levels }, index) => ({ levels, value: (100 * (costs[index] - best)) / scale }));
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    if (!groups.has(keyOf(item))) groups.set(keyOf(item), []);
    groups.get(keyOf(item))!.push(item);
  }
  return groups;
}
