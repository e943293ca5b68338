// The steps that all aggregate methods share.
import type { Variable } from "../milp/model.ts";
import { limitsOf } from "../milp/search-limits.ts";
import type { Solution, SolveLimits } from "../milp/solution.ts";
import { solveModel, withSolver } from "../milp/solver.ts";
import { findContradictions } from "./contradictions.ts";
import { refuseEndlessMargin } from "./endless-margin.ts";
import { evaluateAggregate } from "./evaluate.ts";
import { explainInfeasible, shorten } from "./explain-infeasible.ts";
import { findInsights } from "./insights.ts";
import { coldStart, isLarge } from "./large-models.ts";
import { buildAggregateModel, inGoalTerms, type AggregateModel } from "./model.ts";
import { valuesOfPlan } from "./plan-values.ts";
import type { AggregateDecisions } from "./plan.ts";
import { decidedValues, priceMoves } from "./price-moves.ts";
import type { AggregateProblem } from "./problem.ts";
import { offerValues, proveNearly, type AggregateSearch } from "./report.ts";
import { solveSingleFamily } from "./single-family.ts";

/** Small enough that costs in the millions are right to the cent. */
const GAP = 1e-9;
/** On a large model the last cents take hours to prove. This is still close enough to be called optimal. */
export const LARGE_GAP = 9e-5;
/** The share of the time left that a solve may take, so that the plan can still be explained. */
const SOLVE_SHARE = 0.9;

/** Ends the search where limits contradict each other outright, and refuses a margin without end. */
export function isWorthSolving(model: AggregateModel, search: AggregateSearch): boolean {
  const contradictions = findContradictions(model.problem);
  if (contradictions.length > 0) search.proveInfeasible(shorten(contradictions));
  else refuseEndlessMargin(model, limitsOf(search));
  return contradictions.length === 0;
}

/** Offers the earlier plan first, so that it stands among plans of equal cost. */
export function keepEarlierPlan(problem: AggregateProblem, search: AggregateSearch): void {
  const earlier = search.baseline;
  if (!earlier || evaluateAggregate(problem, earlier).violations.length > 0) return;
  search.offer({ products: earlier.products, teams: earlier.teams, transfers: earlier.transfers });
}

/**
 * Finds the model's best plan, or says why it has none, and returns the model's bound. Where the model allows only some
 * of the valid plans, `restriction` is a sentence that says so, and nothing is proven about the problem as a whole.
 */
export function optimise(
  model: AggregateModel,
  search: AggregateSearch,
  restriction?: string,
): number | null {
  const { problem } = model;

  search.phase("Finding the best plan");
  const kept = search.baseline && search.stability > 0 ? decidedValues(model, search.baseline) : undefined;
  for (const earlier of new Set([search.baseline, search.start]))
    if (earlier) resumeFrom(earlier, model, search);
  const best = search.best();
  const solution =
    solveSingleFamily(model, () => limitsOf(search)) ??
    solveModel(model.milp, {
      ...limitsOf(search, search.secondsLeft() * (kept ? SOLVE_SHARE / 2 : SOLVE_SHARE)),
      gap: isLarge(model) ? LARGE_GAP : GAP,
      ...coldStart(model),
      start:
        best && !kept && model.milp.integer.includes(true) ? valuesOfPlan(model, best.decisions) : undefined,
      onSolution: (values) => offerValues(model, search, values),
      ...(!restriction && { onBound: (bound: number) => proveNearly(model, search, bound) }),
    });
  if (solution.values) offerValues(model, search, solution.values);
  if (solution.status === "infeasible" && !search.best()) {
    search.phase("Finding why no plan exists");
    search.proveInfeasible(findReasons(model, search, restriction));
  }
  if (kept && solution.values) steady(model, search, kept, solution);
  return solution.bound === null ? null : inGoalTerms(problem, solution.bound);
}

/** Adds the worth of each resource's hours to the best plan. */
export function explainBestPlan(problem: AggregateProblem, search: AggregateSearch): void {
  const best = search.best();
  if (!best || problem.resources.length === 0) return;
  search.phase("Finding the bottleneck");
  const insights = findInsights(problem, best.decisions, () => limitsOf(search));
  if (insights) search.annotate({ insights });
}

/** A restriction takes the blame only where the problem has a plan without it. */
function findReasons(model: AggregateModel, search: AggregateSearch, restriction?: string): string[] {
  const explain = (infeasible: AggregateModel): string[] =>
    explainInfeasible(infeasible, () => limitsOf(search));
  if (!restriction) return explain(model);
  const free = buildAggregateModel(model.problem);
  const { status } = solveModel(free.milp, { ...limitsOf(search, search.secondsLeft() / 2), gap: 1 });
  return status === "infeasible" ? explain(free) : [restriction, ...explain(model)];
}

/** Offers the earlier plan as far as it reaches, with sales and any new periods filled in, if that can be valid. */
function resumeFrom(start: AggregateDecisions, model: AggregateModel, search: AggregateSearch): void {
  const { milp } = model;
  const values = [...decidedValues(model, start)];
  const fits = ([variable, value]: [Variable, number]): boolean =>
    value >= milp.lower[variable] &&
    value <= milp.upper[variable] &&
    (!milp.integer[variable] || Number.isInteger(value));
  withSolver(milp, (solver) => {
    for (const [variable, value] of values.filter(fits)) solver.setBounds(variable, value, value);
    const completed = solver.solve({ ...limitsOf(search, search.secondsLeft() / 5), gap: GAP });
    if (completed.values) offerValues(model, search, completed.values);
  });
}

/** Trades the best plan against the price of moves. */
function steady(
  model: AggregateModel,
  search: AggregateSearch,
  kept: Map<Variable, number>,
  free: Solution,
): void {
  const best = search.best();
  if (best && best.score <= free.objective! + GAP * Math.abs(best.score)) return;
  search.phase("Keeping to the earlier plan");
  const flags = priceMoves(model, kept, search.stability, free.values!);
  const limits = (share: number): SolveLimits => ({
    ...limitsOf(search, search.secondsLeft() * share),
    gap: 1e-6,
  });
  withSolver(model.milp, (solver) => {
    const { values } = solver.solve({
      ...limits(0.7),
      onSolution: (found) => offerValues(model, search, found),
    });
    if (!values) return;
    // A flag that is off only to within round-off lets its value drift, so those values are put back exactly.
    for (const [variable, moved] of flags) {
      solver.setBounds(moved, Math.round(values[moved]), Math.round(values[moved]));
      if (values[moved] < 0.5) solver.setBounds(variable, kept.get(variable)!, kept.get(variable)!);
    }
    offerValues(model, search, solver.solve(limits(0.5)).values ?? values);
  });
}
