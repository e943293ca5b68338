import type { Solution } from "../../milp/solution.ts";
import { withSolver, type Solver } from "../../milp/solver.ts";
import { CUTS } from "../tuning.ts";
import type { LotModel } from "./lot-model.ts";
import { findMinimumLotCuts } from "./minimum-lot-cuts.ts";
import { findStockCuts, type Cut } from "./stock-cuts.ts";
import { findTourCuts } from "./tour-cuts.ts";

export interface Tightening {
  /** Breaks off a solve. */
  shouldStop(): boolean;
  /** Ends the rounds after a solve. */
  isEnough?(): boolean;
  onBound?(bound: number): void;
  /** Where to look for cuts. Everywhere, unless given. */
  periods?: ReadonlySet<number>;
  mostRounds?: number;
}

export interface Tightened {
  cuts: Cut[];
  status: Solution["status"];
}

/**
 * Solves the linear relaxation, adds the cuts that it breaks, and repeats. Returns the cuts that bind at the end.
 * Those of a rough model name only the variables that all models share, and so hold in every model of the instance.
 */
export function tighten(lotModel: LotModel, tightening: Tightening): Tightened {
  return withSolver(lotModel.model, (solver) => tightenIn(solver, lotModel, tightening));
}

/** As `tighten`, but leaves the relaxation and its cuts in the solver. */
export function tightenIn(solver: Solver, lotModel: LotModel, tightening: Tightening): Tightened {
  const { shouldStop, isEnough = shouldStop, onBound, mostRounds = CUTS.mostRounds } = tightening;
  const { periods = new Set(lotModel.instance.problem.periods.keys()) } = tightening;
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
    if (round === mostRounds || bound - previous < CUTS.leastGain * Math.abs(bound) || isEnough())
      return { cuts, status };
    previous = bound;
    added = [findStockCuts, findTourCuts, findMinimumLotCuts].flatMap((find) =>
      find(lotModel, values, periods),
    );
    if (added.length === 0) return { cuts, status };
    solver.addRows(added);
  }
}

export function addCuts({ model }: LotModel, cuts: Cut[]): void {
  for (const { terms, lower } of cuts) model.atLeast(terms, lower);
}
