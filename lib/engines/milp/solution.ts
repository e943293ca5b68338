import type { Terms } from "./model.ts";

export interface Solution {
  /** `feasible`: a limit ended the solve with a solution in hand. `unknown`: it ended without one. */
  status: "optimal" | "feasible" | "infeasible" | "unbounded" | "unknown";
  /** By variable. Present when the status is `optimal` or `feasible`, as is the objective. */
  values: Float64Array | null;
  objective: number | null;
  /** No solution of the model as it now stands is better than this. */
  bound: number | null;
}

export interface SolveLimits {
  seconds?: number;
  /** The relative gap at which a solution counts as optimal: 1e-7 unless given. */
  gap?: number;
  /** For a linear model that is minimised: the solve ends as `unknown` once its objective is known to be higher. */
  cutoff?: number;
  /** A limit on branch-and-bound nodes, which unlike time gives the same result on every run. */
  nodes?: number;
  /** A solution to start from: every value, or some, which HiGHS then completes. */
  start?: Float64Array | Terms;
  /** Any other HiGHS options, by their own names. They last for this solve only. */
  highs?: Record<string, boolean | number | string>;
  /** Polled while solving. */
  shouldStop?(): boolean;
  /** Told of each better solution of a model with integers. The solver itself must not be called from here. */
  onSolution?(values: Float64Array, objective: number): void;
  /** Told of each better bound, the last one included. */
  onBound?(bound: number): void;
}

export interface Duals {
  /** The change in the objective for each unit that a row's binding limit rises. */
  rows: Float64Array;
  /** The value of each row's expression. */
  activities: Float64Array;
}
