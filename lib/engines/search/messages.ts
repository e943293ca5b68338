// What passes between a solve and its threads.
import type { Plan, Problem } from "../documents.ts";
import type { InputIssue } from "../input-error.ts";
import type { SolveSettings } from "../solve-options.ts";

export interface Task {
  problem: Problem;
  settings: SolveSettings;
  start?: Plan;
  baseline?: Plan;
  threads: number;
  background: boolean;
  /** On the clock of `now()`. */
  deadline: number;
  /** One shared cell, set to 1 to stop every thread: a busy thread never sees a message arrive. */
  stop: Int32Array;
  /** One shared cell: the milliseconds before the deadline at which the search will have settled, unless it gains more. */
  spare: Int32Array;
}

/** A plan that passed the evaluator. */
export interface Candidate<Decisions> {
  decisions: Decisions;
  objective: number;
  /** What the search minimises: the objective, negated where it is maximised, plus the price of moves. */
  score: number;
  /** Set only on the answer of a method that ignores some rules. */
  isInvalid?: boolean;
  thread: number;
}

export type Report =
  | { type: "plan"; candidate: Candidate<object> }
  | { type: "bound"; bound: number }
  | { type: "phase"; phase: string }
  | { type: "notes"; notes: object }
  | { type: "infeasible"; reasons: string[] }
  | { type: "warning"; message: string }
  | { type: "refusal"; issues: InputIssue[] }
  | { type: "peer"; message: unknown }
  | { type: "end" };

/** The reports that are passed on to the other threads. */
export type News = Extract<Report, { type: "plan" | "bound" | "peer" }>;

export interface Link {
  send(report: Report): void;
  /** The next news from another thread, without waiting. */
  poll(): News | undefined;
}

/** Milliseconds on a clock that all threads share and that never steps back. */
export function now(): number {
  return Number(process.hrtime.bigint() / 1000n) / 1000;
}

/** Whether nothing can score better than `score`, given a bound on the minimised objective. */
export function meetsBound(score: number, bound: number): boolean {
  return score - bound <= 1e-9 * Math.max(1, Math.abs(score));
}
