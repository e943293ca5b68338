import type { Search } from "../../search/search.ts";
import { Improver } from "../annealing/improver.ts";
import { Instance } from "../instance.ts";
import { refuseIfTooLarge } from "../model/lot-model.ts";
import type { LotDecisions } from "../plan.ts";
import type { LotProblem } from "../problem.ts";
import { leastCost } from "../proof/flow-bound.ts";
import { isPlainlyInfeasible, reportInfeasible } from "../proof/infeasibility.ts";
import { solveExactly } from "../proof/model-bounds.ts";

export function run(problem: LotProblem, search: Search<LotDecisions>): void {
  const instance = new Instance(problem, search);
  refuseIfTooLarge(instance);
  const improver = new Improver(instance, search);
  if (isPlainlyInfeasible(instance)) return reportInfeasible(improver, search);
  search.prove(leastCost(instance));
  // Left to itself, HiGHS may search a large model for minutes without finding any plan.
  search.phase("Making a first plan");
  improver.makeFirstPlan();
  search.phase("Solving the exact model");
  const { status, decisions } = solveExactly(instance, search, search.secondsLeft());
  if (decisions) improver.adopt(decisions);
  if (status === "infeasible") reportInfeasible(improver, search);
}
