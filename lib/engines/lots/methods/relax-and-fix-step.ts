// One step of relax-and-fix: cuts, a dive for a first solution, and branch and bound for the time that is left.
import type { Variable } from "../../milp/model.ts";
import { limitsOf, NO_HEURISTICS } from "../../milp/search-limits.ts";
import type { Solution } from "../../milp/solution.ts";
import { solveModel, withSolver } from "../../milp/solver.ts";
import type { Search } from "../../search/search.ts";
import type { Instance } from "../instance.ts";
import { Dive } from "../model/dive.ts";
import { dropSettledRows } from "../model/drop-settled-rows.ts";
import type { Detail } from "../model/frame.ts";
import { blocksOf, choicesOf, type Group } from "../model/groups.ts";
import { buildLotModel, needsSlots, readPlan, type LotModel } from "../model/lot-model.ts";
import type { Cut } from "../model/stock-cuts.ts";
import { addCuts, tightenIn } from "../model/tighten.ts";
import type { LotDecisions } from "../plan.ts";
import { allowance } from "../proof/model-bounds.ts";
import { RELAX_AND_FIX as TUNING } from "../tuning.ts";
import type { RelaxAndFixParameters } from "./parameters.ts";

/** A step has a second or two, in which plain branching gets further than all that HiGHS would do before it. */
export const PLAIN_BRANCHING = { ...NO_HEURISTICS, mip_allow_restart: false, mip_pscost_minreliable: 0 };

export interface Steps extends RelaxAndFixParameters {
  instance: Instance;
  search: Search<LotDecisions>;
  groups: Group[];
  /** Cuts that hold in every model. */
  cuts: Cut[];
  /** The values of each fixed group's choices. */
  fixed: number[][];
}

export type StepResult =
  | { status: "infeasible" | "unknown" }
  /** `isRushed`: it ended far from its bound. */
  | { status: "solved"; choices: number[][]; decisions: LotDecisions; isRushed: boolean };

/** Solves with the groups before `end` as whole numbers. A step with no solution yet may overrun its `seconds`. */
export function solveStep(steps: Steps, end: number, seconds: number, mostSeconds: number): StepResult {
  const { search, groups, fixed } = steps;
  const [time, overtime] = [allowance(search, seconds), allowance(search, mostSeconds)];
  const cutTime = allowance(search, TUNING.stepCutShare * seconds);
  const { lotModel, variables, periods } = buildStep(steps, end);
  const { model, blocks } = lotModel;
  const open = groups.slice(fixed.length, end).flatMap(({ parts }) => parts);
  const tier = (pick: (block: number, item: number) => Variable[]): Map<Variable, number> =>
    new Map(
      open.flatMap(({ block, item }) => pick(block, item).map((variable) => [variable, block] as const)),
    );
  const tiers = [
    tier((block, item) => [blocks[block].arrivals[item]]),
    tier((block, item) => [blocks[block].closing[item]]),
    tier((block, item) => choicesOf(lotModel, { parts: [{ block, item }] })),
  ];

  let bound = -Infinity;
  const onBound = (proven: number): void => void (bound = Math.max(bound, proven));
  const root = withSolver(model, (solver) => {
    const tightening = { shouldStop: overtime.isUp, isEnough: cutTime.isUp, onBound, periods };
    const { cuts, status } = tightenIn(solver, lotModel, { ...tightening, mostRounds: TUNING.stepCutRounds });
    return {
      cuts,
      status,
      dived: new Dive(model, solver, { tiers, isLate: time.isUp, shouldStop: overtime.isUp }).run(),
    };
  });
  if (root.status === "infeasible") return { status: "infeasible" };

  let best: Solution | undefined = root.dived;
  const gap = (): number =>
    best ? (best.objective! - bound) / Math.max(1e-9, Math.abs(best.objective!)) : Infinity;
  if (gap() > TUNING.stepGap && (!best || time.left() > TUNING.leastBranchingShare * seconds)) {
    addCuts(lotModel, root.cuts);
    let hasSolution = best !== undefined;
    const solution = solveModel(model, {
      ...limitsOf(search, overtime.left()),
      gap: TUNING.stepGap,
      start: best?.values ?? undefined,
      onSolution: () => (hasSolution = true),
      onBound,
      shouldStop: () => (hasSolution ? time : overtime).isUp(),
      highs: PLAIN_BRANCHING,
    });
    if (!best && solution.status === "infeasible") return { status: "infeasible" };
    if (solution.values && solution.objective! < (best?.objective ?? Infinity)) best = solution;
  }
  const values = best?.values;
  if (!values) return { status: "unknown" };
  const relaxed = blocksOf(groups.slice(end));
  return {
    status: "solved",
    choices: variables.map((group) => group.map((variable) => Math.round(values[variable]))),
    decisions: readPlan(lotModel, values, (block) => !relaxed.has(block)),
    isRushed: gap() > TUNING.poorGap,
  };
}

/** Also returns each whole-numbered group's choices, and the periods in which cuts can still help. */
function buildStep(
  { instance, groups, cuts, fixed, blocks, lookahead }: Steps,
  end: number,
): { lotModel: LotModel; variables: Variable[][]; periods: Set<number> } {
  const byPeriod = blocks === "forward" || blocks === "backward";
  const exact = blocksOf(groups.slice(0, end));
  const far = blocksOf(byPeriod ? groups.slice(end + lookahead) : []);
  const unfixed = blocksOf(groups.slice(fixed.length));
  const detailOf = (block: number): Detail => {
    // A walk that is fixed is connected, and needs none of the rows that see to that.
    if (!unfixed.has(block) && !needsSlots(instance, block)) return "walk";
    if (end === groups.length || exact.has(block)) return "exact";
    return far.has(block) ? "hours" : byPeriod ? "walk" : "rough";
  };
  const lotModel = buildLotModel(instance, detailOf);
  const { model } = lotModel;
  addCuts(lotModel, cuts);
  const variables = groups.slice(0, end).map((group) => choicesOf(lotModel, group));
  model.integer.fill(false);
  for (const variable of variables.flat()) model.integer[variable] = true;
  fixed.forEach((values, group) =>
    values.forEach((value, place) => model.fix(variables[group][place], value)),
  );
  const near = [...unfixed].filter((block) => !far.has(block));
  return {
    lotModel: { ...lotModel, model: dropSettledRows(model) },
    variables,
    periods: new Set(near.map((block) => block % instance.periods)),
  };
}
