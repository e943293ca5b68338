import type { Search } from "../../search/search.ts";
import { solveStrategies, withSavings } from "../compare-strategies.ts";
import { buildAggregateModel } from "../model.ts";
import { explainBestPlan, optimise } from "../optimise.ts";
import type { AggregateDecisions } from "../plan.ts";
import type { AggregateProblem } from "../problem.ts";

export function run(problem: AggregateProblem, search: Search<AggregateDecisions>): void {
  const bound = optimise(buildAggregateModel(problem), search);
  if (problem.teams.length > 0 && !search.shouldStop()) {
    search.phase("Comparing with the classic strategies");
    const outcomes = solveStrategies(problem, search, 0.7 * search.secondsLeft());
    const best = search.best();
    if (best) search.annotate({ strategies: withSavings(problem, outcomes, best.objective) });
  }
  explainBestPlan(problem, search);
  if (bound !== null) search.prove(bound);
}
