import type { z } from "zod";
import type { Evaluation } from "./evaluation.ts";
import type { Search } from "./search/search.ts";

/** A method's body. It runs on a solver thread, where it may block for as long as the search allows. */
export type RunMethod<Problem, Decisions> = (
  problem: Problem,
  search: Search<Decisions>,
) => void | Promise<void>;

export interface Method<Problem, Decisions> {
  label: string;
  /** One sentence that helps a planner to choose. */
  summary: string;
  /** Whether it runs on every thread given; otherwise on one. */
  parallel?: boolean;
  /** Whether it runs on the calling thread, because copying its plan from another would take longer than making it. */
  instant?: boolean;
  /** The method's own settings, each with a default and a description. */
  parameters?: z.ZodObject;
  /** Whether it builds its plan in stages that share out the whole time, so that a pause does not mean it has settled. */
  staged?: boolean;
  /** Where the method is a hybrid by default: the parameters that leave only the method that it is named for. */
  pure?: Record<string, unknown>;
  /** Loaded on demand, so that listing the methods loads no solver. */
  load(): Promise<{ run(problem: Problem, search: Search<Decisions>): void | Promise<void> }>;
}

/** Everything that the rest of Takt knows about one planning level. */
export interface Level<Problem, Decisions, Result extends Evaluation = Evaluation> {
  problemSchema: z.ZodType<Problem>;
  /** A whole plan document: the header and the decisions. */
  planSchema: z.ZodType<Decisions>;
  /** The decisions of a plan that has none. */
  noDecisions: Decisions;
  methods: Record<string, Method<Problem, Decisions>>;
  /** Never throws on a plan that fits the schema: whatever is wrong is a violation. */
  evaluate(problem: Problem, decisions: Decisions): Result;
  /** How many of `before`'s decisions that still apply to `problem` differ in `after`. Stability prices this. */
  countMoves(problem: Problem, before: Decisions, after: Decisions): number;
  /** Absent where the objective is always minimised. */
  maximises?(problem: Problem): boolean;
}
