// How the solver's findings reach the search.
import type { Search } from "../search/search.ts";
import { inGoalTerms, readDecisions, type AggregateModel } from "./model.ts";
import type { AggregateDecisions } from "./plan.ts";

export type AggregateSearch = Search<AggregateDecisions>;

export function offerValues(model: AggregateModel, search: AggregateSearch, values: Float64Array): void {
  search.offer(readDecisions(model, values));
}

/** A bound that the best plan meets ends the search at once, so a little is held back until the plan is explained. */
export function proveNearly(model: AggregateModel, search: AggregateSearch, bound: number): void {
  search.prove(inGoalTerms(model.problem, bound - 1e-6 * Math.abs(bound) - 1e-8));
}
