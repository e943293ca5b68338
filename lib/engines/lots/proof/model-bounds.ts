import { limitsOf, NO_HEURISTICS } from "../../milp/search-limits.ts";
import type { Solution } from "../../milp/solution.ts";
import { solveModel } from "../../milp/solver.ts";
import type { Search } from "../../search/search.ts";
import { offerIfValid } from "../annealing/improver.ts";
import type { Instance } from "../instance.ts";
import type { Detail } from "../model/frame.ts";
import { buildLotModel, readPlan, writePlan } from "../model/lot-model.ts";
import type { Cut } from "../model/stock-cuts.ts";
import { addCuts, tighten } from "../model/tighten.ts";
import type { LotDecisions } from "../plan.ts";
import { PROOF } from "../tuning.ts";

/** A stop rule for the next `seconds`. Under an iteration limit only the search's own end counts, so that runs repeat. */
export function allowance(
  search: Search<LotDecisions>,
  seconds: number,
): { left(): number; isUp(): boolean } {
  const end = search.iterations < Infinity ? 0 : Math.max(0, search.secondsLeft() - seconds);
  const left = (): number => search.secondsLeft() - end;
  return { left, isUp: () => left() <= 0 || search.shouldStop() };
}

export interface Relaxing {
  /** From the roughest. Each model starts with the cuts of the one before. */
  details: Detail[];
  seconds: number;
  /** The time that it may take while the gap is wide and each round of cuts still lifts the bound. */
  mostSeconds: number;
  isWide(): boolean;
  branch: boolean;
}

/** Proves what the relaxed models can, with cuts and then, if asked, by branching. Returns false if they have no solution. */
export function proveByRelaxing(
  instance: Instance,
  search: Search<LotDecisions>,
  { details: [detail, ...finer], ...relaxing }: Relaxing,
  earlierCuts: Cut[] = [],
): boolean {
  const [time, overtime] = [allowance(search, relaxing.seconds), allowance(search, relaxing.mostSeconds)];
  const lotModel = buildLotModel(instance, () => detail);
  addCuts(lotModel, earlierCuts);
  let [latest, isRising, isWide] = [-Infinity, true, relaxing.isWide()];
  const onBound = (bound: number): void => {
    search.prove(bound);
    isWide = relaxing.isWide();
    const goodGain = finer.length > 0 ? PROOF.goodRoughGain : PROOF.goodGain;
    [latest, isRising] = [bound, bound - latest > goodGain * Math.abs(bound)];
  };
  const shouldStop = (): boolean =>
    (!isRising && finer.length > 0) || (isRising && isWide ? overtime : time).isUp();
  const { cuts, status } = tighten(lotModel, { shouldStop, onBound });
  if (status === "infeasible") return false;
  if (finer.length > 0 && !overtime.isUp()) {
    const rest = { ...relaxing, details: finer, seconds: time.left(), mostSeconds: overtime.left() };
    return proveByRelaxing(instance, search, rest, cuts);
  }
  if (!relaxing.branch || time.isUp()) return true;
  addCuts(lotModel, cuts);
  const highs = { ...NO_HEURISTICS, mip_heuristic_effort: 0 };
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
