import { leastViolation } from "../../milp/least-violation.ts";
import { limitsOf } from "../../milp/search-limits.ts";
import type { Search } from "../../search/search.ts";
import { isValid } from "../annealing/annealer.ts";
import type { Improver } from "../annealing/improver.ts";
import type { Instance } from "../instance.ts";
import { buildLotModel, modelSize, readPlan } from "../model/lot-model.ts";
import type { LotDecisions } from "../plan.ts";
import { ANNEALING, PROOF } from "../tuning.ts";
import { leastShortfall } from "./flow-bound.ts";
import { allowance } from "./model-bounds.ts";
import { findPinConflicts } from "./pin-conflicts.ts";
import { giveReasons } from "./reasons.ts";

/** Misses below this could pass the evaluator as round-off. */
const REAL_MISS = 0.01;

/** The proofs that need no solver. */
export function isPlainlyInfeasible(instance: Instance): boolean {
  if (findPinConflicts(instance.problem).length > 0) return true;
  return (
    instance.problem.products.some((product) => product.maxFinalBacklog !== null) &&
    leastShortfall(instance) > REAL_MISS
  );
}

/** Has the exact model look for the plan that misses least. Returns a proven floor on what it must miss. */
function missLeast(improver: Improver, search: Search<LotDecisions>, seconds: number): number {
  const lotModel = buildLotModel(improver.instance);
  const limits = limitsOf(search, allowance(search, seconds).left());
  const { values, bound } = leastViolation(lotModel.model, lotModel.limits, limits);
  if (values) improver.adopt(readPlan(lotModel, values));
  return bound ?? 0;
}

/** Ends a search whose problem is proven infeasible, with the reasons and the closest plan that a short search finds. */
export function reportInfeasible(improver: Improver, search: Search<LotDecisions>): void {
  const { instance } = improver;
  const share = Math.min(0.2, 5 / improver.seconds);
  search.phase("Finding the plan that misses least");
  const small = modelSize(instance, "exact") <= PROOF.maySolve;
  const floor = small ? missLeast(improver, search, share * improver.seconds) : 0;
  for (let round = 0; round < 2; round++) improver.replan(ANNEALING.repair.effort, share / 2);
  const { best } = improver;
  if (isValid(best)) return;
  // Where harder rules are broken too, the model's floor is no longer a number of units.
  const leastMiss = best.faults > 0 ? 0 : Math.min(best.miss, Math.max(floor, leastShortfall(instance)));
  search.annotate({ closest: best.decisions });
  search.proveInfeasible(giveReasons(instance.problem, best.decisions, leastMiss));
}
