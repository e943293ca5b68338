import { solveStrategies, withSavings } from "../compare-strategies.ts";
import { isLarge } from "../large-models.ts";
import { buildAggregateModel, inGoalTerms } from "../model.ts";
import { explainBestPlan, isWorthSolving, keepEarlierPlan, LARGE_GAP, optimise } from "../optimise.ts";
import type { AggregateProblem } from "../problem.ts";
import type { AggregateSearch } from "../report.ts";
import { roundRelaxation } from "../round-relaxation.ts";
import { isSingleFamily } from "../single-family.ts";

/** The share of the time that the comparison may take. It comes first, as a proof may use up all the rest. */
const COMPARISON_SHARE = 0.5;

export function run(problem: AggregateProblem, search: AggregateSearch): void {
  const model = buildAggregateModel(problem);
  if (!isWorthSolving(model, search)) return;
  keepEarlierPlan(problem, search);
  const hasTeams = problem.teams.length > 0;
  const mayBranchLong = (hasTeams || problem.wholeUnits) && !isSingleFamily(model);
  const leastCost = mayBranchLong ? roundRelaxation(model, search) : null;
  const outcomes = hasTeams
    ? solveStrategies(problem, search, COMPARISON_SHARE * search.secondsLeft())
    : undefined;
  const score = search.best()?.score;
  const isCloseEnough =
    isLarge(model) &&
    leastCost !== null &&
    score !== undefined &&
    score - leastCost <= LARGE_GAP * Math.abs(score);
  const bound = isCloseEnough ? inGoalTerms(problem, leastCost) : optimise(model, search);

  const best = search.best();
  if (best && outcomes) search.annotate({ strategies: withSavings(problem, outcomes, best.objective) });
  explainBestPlan(problem, search);
  if (bound !== null) search.prove(bound);
}
