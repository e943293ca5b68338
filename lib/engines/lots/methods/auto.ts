// Every thread anneals, and they trade the regions in which each has the better plan. The last one also proves.
import type { Search } from "../../search/search.ts";
import { Improver } from "../annealing/improver.ts";
import { Instance } from "../instance.ts";
import { modelSize } from "../model/lot-model.ts";
import type { LotDecisions } from "../plan.ts";
import type { LotProblem } from "../problem.ts";
import { leastCost } from "../proof/flow-bound.ts";
import { isPlainlyInfeasible, reportInfeasible } from "../proof/infeasibility.ts";
import { proveByRelaxing, solveExactly } from "../proof/model-bounds.ts";

/** Model sizes, in variables, up to which HiGHS is worth its time for each purpose. */
const SETTLES_AT_ONCE = 500;
const MAY_SETTLE = 2500;
const WORTH_BRANCHING = 6000;
const RELAXED_A_SECOND = 5000;
const MAY_FIND_A_PLAN = 100_000;

/** The share of the budget after which the threads pool their plans and rework them region by region. */
const REGIONS_FROM = 0.78;
const SHORTEST_RUN_SECONDS = 1;
const TYPICAL_MOVES_A_SECOND = 300_000;

export function run(problem: LotProblem, search: Search<LotDecisions>): void {
  const instance = new Instance(problem, search);
  const proves = search.thread === search.threads - 1;
  if (proves) search.phase("Making a first plan");
  const improver = new Improver(instance, search);
  if (proves) search.prove(leastCost(instance));
  improver.makeFirstPlan();
  if (search.thread === 0) improver.replan(200, 0.03);
  if (proves && !prove(improver, search) && !search.best()) reportInfeasible(improver, search);
  if (proves && !search.shouldStop()) search.phase("Improving the plan");
  if (improver.annealer.openBlocks.length > 0 && !search.shouldStop()) improve(improver, search);
}

/** Each run takes five times as long as the one before, so that a search that is stopped early has had a short one. */
function improve(improver: Improver, search: Search<LotDecisions>): void {
  const seconds =
    search.iterations < Infinity ? search.iterations / TYPICAL_MOVES_A_SECOND : improver.seconds;
  // Where moves are priced most of the plan stays, and the work lies in the regions that must change.
  const regionsFrom = improver.instance.stablePeriods > 0 ? 0.5 : REGIONS_FROM;
  const shares = [0.8 * Math.max(0, regionsFrom - improver.spent())];
  while (shares[0] * seconds > 5 * SHORTEST_RUN_SECONDS) shares.unshift(shares[0] / 5);
  for (const share of shares.slice(0, -1)) improver.evolve(share);
  improver.evolve(Math.max(0.01, regionsFrom - improver.spent()));
  while (improver.spent() < 1) {
    improver.listen();
    improver.replanRegion();
  }
}

/** Proves a bound, and the optimum where the problem is small. Returns false if it proves that no plan exists. */
function prove(improver: Improver, search: Search<LotDecisions>): boolean {
  const { instance } = improver;
  if (!search.best() && isPlainlyInfeasible(instance)) return false;
  if (search.shouldStop()) return true;
  search.phase("Proving a bound");
  const seconds = improver.seconds * Math.min(0.4, 0.08 * search.threads);
  const timed = search.iterations === Infinity;
  const exact = modelSize(instance, "exact");
  const affordable = RELAXED_A_SECOND * (timed ? Math.min(seconds, 30) : 1);
  const detail = (["walk", "rough"] as const).find((choice) => modelSize(instance, choice) <= affordable);
  if (detail && (exact > SETTLES_AT_ONCE || instance.stablePeriods > 0)) {
    const branch = timed && modelSize(instance, "walk") <= WORTH_BRANCHING;
    if (!proveByRelaxing(instance, search, { detail, seconds, branch })) return false;
  }
  if (!search.best()) improver.replan(500, 0.15);
  const worthSolving = search.best() ? (timed ? MAY_SETTLE : SETTLES_AT_ONCE) : MAY_FIND_A_PLAN;
  if (exact > worthSolving || search.shouldStop()) return true;
  const { status, decisions } = solveExactly(
    instance,
    search,
    improver.seconds * Math.min(0.6, 0.3 * search.threads),
  );
  if (decisions) improver.adopt(decisions);
  if (status === "optimal" && search.best()) search.finish();
  return status !== "infeasible";
}
