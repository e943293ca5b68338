// Every thread anneals, and they trade the regions in which each has the better plan. The last one also proves.
import type { Search } from "../../search/search.ts";
import { Improver } from "../annealing/improver.ts";
import { Instance } from "../instance.ts";
import { modelSize } from "../model/lot-model.ts";
import type { LotDecisions } from "../plan.ts";
import type { LotProblem } from "../problem.ts";
import { leastCost } from "../proof/flow-bound.ts";
import { isPlainlyInfeasible, reportInfeasible } from "../proof/infeasibility.ts";
import { proveByRelaxing, solveExactly, type Relaxing } from "../proof/model-bounds.ts";

/** Model sizes, in variables, up to which HiGHS is worth its time for each purpose. */
const SETTLES_AT_ONCE = 500;
const MAY_SETTLE = 2500;
const WORTH_BRANCHING = 6000;
const RELAXED_A_SECOND = 7000;
const MAY_FIND_A_PLAN = 100_000;

/** A gap to the flow bound above which a better bound is worth more of the time. */
const WIDE_GAP = 0.1;

/** The share of the budget after which the threads pool their plans and rework them region by region. */
const REGIONS_FROM = 0.78;
const SHORTEST_RUN_SECONDS = 1;
const TYPICAL_MOVES_A_SECOND = 300_000;

export function run(problem: LotProblem, search: Search<LotDecisions>): void {
  const instance = new Instance(problem, search);
  const proves = search.thread === search.threads - 1;
  if (proves) search.phase("Making a first plan");
  const improver = new Improver(instance, search);
  const floor = proves ? leastCost(instance) : -Infinity;
  search.prove(floor);
  improver.makeFirstPlan();
  if (search.thread === 0) improver.replan(200, 0.03);
  if (proves && !prove(improver, search, floor) && !search.best()) reportInfeasible(improver, search);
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
function prove(improver: Improver, search: Search<LotDecisions>, floor: number): boolean {
  const { instance } = improver;
  if (!search.best() && isPlainlyInfeasible(instance)) return false;
  if (search.shouldStop()) return true;
  search.phase("Proving a bound");
  const timed = search.iterations === Infinity;
  const exact = modelSize(instance, "exact");
  if (exact > SETTLES_AT_ONCE || instance.stablePeriods > 0) {
    const relaxing = chooseRelaxing(improver, search, floor);
    if (relaxing.details.length > 0 && !proveByRelaxing(instance, search, relaxing)) return false;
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

function chooseRelaxing(improver: Improver, search: Search<LotDecisions>, floor: number): Relaxing {
  const { instance } = improver;
  const timed = search.iterations === Infinity;
  const isWide = floor < (1 - WIDE_GAP) * (search.best()?.objective ?? 0);
  const seconds = improver.seconds * Math.min(0.4, 0.08 * search.threads);
  const mostSeconds = isWide ? improver.seconds * Math.min(0.5, 0.13 * search.threads) : seconds;
  const fits = (detail: "rough" | "walk", within: number): boolean =>
    modelSize(instance, detail) <= RELAXED_A_SECOND * (timed ? Math.min(within, 30) : 1);
  // Where the walk may not finish in time, the rough model first gives a bound to fall back on.
  const details = fits("walk", seconds)
    ? ["walk" as const]
    : (["rough", "walk"] as const).filter((detail) => fits(detail, mostSeconds));
  return { details, seconds, mostSeconds, branch: timed && modelSize(instance, "walk") <= WORTH_BRANCHING };
}
