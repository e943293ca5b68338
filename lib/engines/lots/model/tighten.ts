import type { Solution } from "../../milp/solution.ts";
import { withSolver } from "../../milp/solver.ts";
import type { LotModel } from "./lot-model.ts";
import { findStockCuts, type Cut } from "./stock-cuts.ts";
import { findTourCuts } from "./tour-cuts.ts";

export interface Tightening {
  shouldStop(): boolean;
  onBound?(bound: number): void;
}

const MOST_ROUNDS = 40;
const LEAST_GAIN = 2e-5;

/**
 * Solves the linear relaxation, adds the cuts that it breaks, and repeats. Returns the cuts that bind at the end.
 * Those of a rough model are all stock cuts, which hold in every other model of the instance too.
 */
export function tighten(
  lotModel: LotModel,
  { shouldStop, onBound }: Tightening,
): { cuts: Cut[]; status: Solution["status"] } {
  return withSolver(lotModel.model, (solver) => {
    const firstCut = lotModel.model.rows.count;
    let cuts: Cut[] = [];
    let added: Cut[] = [];
    let previous = -Infinity;
    solver.relax();
    for (let round = 0; ; round++) {
      const { status, values, bound } = solver.solve({ shouldStop });
      if (status !== "optimal" || !values || bound === null) return { cuts, status };
      onBound?.(bound);
      cuts.push(...added);
      const { activities } = solver.duals();
      const isSlack = (cut: number): boolean => activities[firstCut + cut] > cuts[cut].lower + 1e-2;
      solver.removeRows([...cuts.keys()].filter(isSlack).map((cut) => firstCut + cut));
      cuts = cuts.filter((_, cut) => !isSlack(cut));
      if (round === MOST_ROUNDS || bound - previous < LEAST_GAIN * Math.abs(bound) || shouldStop())
        return { cuts, status };
      previous = bound;
      added = [...findStockCuts(lotModel, values), ...findTourCuts(lotModel, values)];
      if (added.length === 0) return { cuts, status };
      solver.addRows(added);
    }
  });
}

export function addCuts({ model }: LotModel, cuts: Cut[]): void {
  for (const { terms, lower } of cuts) model.atLeast(terms, lower);
}
