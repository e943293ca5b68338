import type { Search } from "../../search/search.ts";
import { Improver } from "../annealing/improver.ts";
import { Credits } from "../credits.ts";
import { Instance } from "../instance.ts";
import { refuseIfTooLarge } from "../model/lot-model.ts";
import type { LotDecisions } from "../plan.ts";
import type { LotProblem } from "../problem.ts";
import { leastCost } from "../proof/flow-bound.ts";
import { isPlainlyInfeasible, reportInfeasible } from "../proof/infeasibility.ts";
import { solveExactly } from "../proof/model-bounds.ts";
import { milpParameters } from "./parameters.ts";

export function run(problem: LotProblem, search: Search<LotDecisions>): void {
  const instance = new Instance(problem, search);
  refuseIfTooLarge(instance);
  const { anneal } = milpParameters.parse(search.parameters);
  const credits = new Credits(search);
  const improver = new Improver(instance, search, anneal);
  if (search.best()) credits.add(search.start ? "start" : "annealing");
  if (isPlainlyInfeasible(instance)) return reportInfeasible(improver, search);
  search.prove(leastCost(instance));
  if (anneal) {
    // Left to itself, HiGHS may search a large model for minutes without finding any plan.
    search.phase("Making a first plan by annealing");
    credits.run("annealing", () => improver.makeFirstPlan());
  }
  search.phase("Solving the exact model");
  credits.run("exact-model", () => {
    const { status, decisions } = solveExactly(instance, search, search.secondsLeft());
    if (decisions) improver.adopt(decisions);
    if (status === "infeasible") reportInfeasible(improver, search);
  });
}
