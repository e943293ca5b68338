// The package's public interface.
import { evaluatePlan, parsePlan, parseProblem, type EvaluationOf } from "./engines/documents.ts";
import type { Kind } from "./engines/kinds.ts";

export { parsePlan, parseProblem };
export type { EvaluationOf, Plan, PlanOf, Problem, ProblemOf } from "./engines/documents.ts";
export type { Evaluation, Kpi, Violation } from "./engines/evaluation.ts";
export { InputError, type InputIssue } from "./engines/input-error.ts";
export type { Kind } from "./engines/kinds.ts";
export type { Progress, SolveOptions } from "./engines/solve-options.ts";
export { solve } from "./engines/solve.ts";
export {
  forecastSales,
  type ForecastOptions,
  type ForecastRow,
  type Sale,
} from "./forecasting/forecast-sales.ts";

type EvaluationFor<Document> = EvaluationOf<Document extends { kind: infer K extends Kind } ? K : Kind>;

/** Validates both documents, then recomputes the plan's objective, KPIs and violations from its decisions. */
export function evaluate<Document>(problem: Document, plan: unknown): EvaluationFor<Document> {
  return evaluatePlan(
    parseProblem(problem, ["problem"]),
    parsePlan(plan, ["plan"]),
  ) as EvaluationFor<Document>;
}
