import { limitsOf } from "../../milp/search-limits.ts";
import type { Solution } from "../../milp/solution.ts";
import { solveModel } from "../../milp/solver.ts";
import type { Search } from "../../search/search.ts";
import { offerIfValid } from "../annealing/improver.ts";
import type { Instance } from "../instance.ts";
import type { Detail } from "../model/frame.ts";
import { buildLotModel, readPlan, writePlan } from "../model/lot-model.ts";
import { addCuts, tighten } from "../model/tighten.ts";
import type { LotDecisions } from "../plan.ts";

/** A stop rule for the next `seconds`. Under an iteration limit only the search's own end counts, so that runs repeat. */
export function allowance(
  search: Search<LotDecisions>,
  seconds: number,
): { left(): number; isUp(): boolean } {
  const end = search.iterations < Infinity ? 0 : Math.max(0, search.secondsLeft() - seconds);
  const left = (): number => search.secondsLeft() - end;
  return { left, isUp: () => left() <= 0 || search.shouldStop() };
}

/** Proves what the relaxed model can, with cuts and then, if asked, by branching. Returns false if it has no solution. */
export function proveByRelaxing(
  instance: Instance,
  search: Search<LotDecisions>,
  { detail, seconds, branch }: { detail: Detail; seconds: number; branch: boolean },
): boolean {
  const time = allowance(search, seconds);
  const lotModel = buildLotModel(instance, () => detail);
  const onBound = (bound: number): void => search.prove(bound);
  const { cuts, status } = tighten(lotModel, { shouldStop: time.isUp, onBound });
  if (status === "infeasible") return false;
  if (!branch || time.isUp()) return true;
  addCuts(lotModel, cuts);
  const highs = { mip_heuristic_effort: 0, mip_heuristic_run_rins: false, mip_heuristic_run_rens: false };
  return (
    solveModel(lotModel.model, { ...limitsOf(search, time.left()), onBound, highs }).status !== "infeasible"
  );
}

/** Solves the exact model from the best plan so far. The plan returned may be off by the solver's round-off. */
export function solveExactly(
  instance: Instance,
  search: Search<LotDecisions>,
  seconds: number,
): { status: Solution["status"]; decisions?: LotDecisions } {
  const time = allowance(search, seconds);
  const lotModel = buildLotModel(instance);
  // With moves priced, the model's bound is one on cost plus moves, and says nothing of cost alone.
  const onBound = instance.stablePeriods > 0 ? undefined : (bound: number): void => search.prove(bound);
  const root = tighten(lotModel, { shouldStop: allowance(search, seconds / 3).isUp, onBound });
  if (root.status === "infeasible") return { status: "infeasible" };
  if (time.isUp()) return { status: "unknown" };
  addCuts(lotModel, root.cuts);
  const best = search.best();
  const { status, values } = solveModel(lotModel.model, {
    ...limitsOf(search, time.left()),
    start: best && writePlan(lotModel, best.decisions),
    onBound,
    onSolution: (found) => void offerIfValid(instance, search, readPlan(lotModel, found)),
  });
  if (!values) return { status };
  const decisions = readPlan(lotModel, values);
  offerIfValid(instance, search, decisions);
  return { status, decisions };
}
