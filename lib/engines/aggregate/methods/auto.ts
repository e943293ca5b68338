import type { Search } from "../../search/search.ts";
import { solveStrategies, withSavings } from "../compare-strategies.ts";
import { buildAggregateModel } from "../model.ts";
import { explainBestPlan, isWorthSolving, keepEarlierPlan, optimise, roundRelaxation } from "../optimise.ts";
import type { AggregateDecisions } from "../plan.ts";
import type { AggregateProblem } from "../problem.ts";

/** The share of the time that the comparison may take. It comes first, as a proof may use up all the rest. */
const COMPARISON_SHARE = 0.4;

export function run(problem: AggregateProblem, search: Search<AggregateDecisions>): void {
  const model = buildAggregateModel(problem);
  if (!isWorthSolving(model, search)) return;
  keepEarlierPlan(problem, search);
  const hasTeams = problem.teams.length > 0;
  if (hasTeams) roundRelaxation(model, search);
  const outcomes = hasTeams
    ? solveStrategies(problem, search, COMPARISON_SHARE * search.secondsLeft())
    : undefined;
  const bound = optimise(model, search);

  const best = search.best();
  if (best && outcomes) search.annotate({ strategies: withSavings(problem, outcomes, best.objective) });
  explainBestPlan(problem, search);
  if (bound !== null) search.prove(bound);
}
