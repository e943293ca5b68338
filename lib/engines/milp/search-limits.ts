import type { Search } from "../search/search.ts";
import type { Solution, SolveLimits } from "./solution.ts";
import type { Solver } from "./solver.ts";

/** HiGHS options that leave out its own hunts for a solution, which can take most of a short solve. */
export const NO_HEURISTICS = {
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
};

/** The limits that end a solve with the search: on time, on a stop, and on nodes where iterations are limited. */
export function limitsOf<Decisions>(search: Search<Decisions>, seconds: number = Infinity): SolveLimits {
  return {
    seconds: Math.min(seconds, search.secondsLeft()),
    nodes: search.iterations,
    shouldStop: () => search.shouldStop(),
  };
}

export interface SearchSolveOptions<Decisions> extends SolveLimits {
  /** Turns a solution into a plan's decisions. */
  read(values: Float64Array): Decisions;
  /** Whether the model's bound holds for every plan: true unless the model is restricted or prices moves. */
  proves?: boolean;
}

/** Solves within the search's limits, offering each better solution and proving each better bound. */
export function solveInSearch<Decisions>(
  solver: Solver,
  search: Search<Decisions>,
  { read, proves = true, seconds, ...limits }: SearchSolveOptions<Decisions>,
): Solution {
  const solution = solver.solve({
    ...limitsOf(search, seconds),
    onSolution: (values) => void search.offer(read(values)),
    ...(proves && { onBound: (bound: number) => search.prove(bound) }),
    ...limits,
  });
  if (solution.values) search.offer(read(solution.values));
  return solution;
}
