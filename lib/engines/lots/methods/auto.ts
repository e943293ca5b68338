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
const RELAXED_A_SECOND = 10_000;
const MAY_FIND_A_PLAN = 100_000;

/** The share of a thread's budget that goes to annealing the whole plan rather than its regions. */
const WHOLE_PLAN_SHARE = 0.3;

export function run(problem: LotProblem, search: Search<LotDecisions>): void {
  const instance = new Instance(problem, search);
  const proves = search.thread === search.threads - 1;
  if (proves) search.phase("Making a first plan");
  const improver = new Improver(instance, search);
  if (proves) search.prove(leastCost(instance));
  improver.replan(30, 0.03, search.start ? 0.2 : 2);
  if (proves && !prove(improver, search)) return reportInfeasible(improver, search);
  if (proves && !search.shouldStop()) search.phase("Improving the plan");
  improve(improver);
}

function improve(improver: Improver): void {
  if (improver.annealer.openBlocks.length === 0) return;
  // Whole runs come first within the first minute, and then recur, so that a long search stopped early has had both.
  const firstMinute = Math.min(1, 60 / improver.seconds);
  for (let onWholePlan = 0, spent = improver.spent(); spent < 1; spent = improver.spent()) {
    if (onWholePlan < WHOLE_PLAN_SHARE * Math.max(firstMinute, spent)) {
      improver.replan(1500, 0.8);
      onWholePlan += improver.spent() - spent;
    } else {
      improver.replanRegion();
    }
    improver.listen();
  }
}

/** Proves a bound, and the optimum where the problem is small. Returns false if it proves that no plan exists. */
function prove(improver: Improver, search: Search<LotDecisions>): boolean {
  const { instance } = improver;
  if (!search.best() && isPlainlyInfeasible(instance)) return false;
  if (search.shouldStop()) return true;
  search.phase("Proving a bound");
  const seconds = improver.seconds * Math.min(0.4, 0.08 * search.threads);
  const [exact, relaxed] = [modelSize(instance, true), modelSize(instance, false)];
  const timed = search.iterations === Infinity;
  const worthRelaxing = exact > SETTLES_AT_ONCE || instance.stablePeriods > 0;
  if (worthRelaxing && relaxed <= RELAXED_A_SECOND * (timed ? Math.min(seconds, 30) : 0.5)) {
    const branch = timed && relaxed <= WORTH_BRANCHING;
    if (!proveByRelaxing(instance, search, { seconds, branch })) return false;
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
