// Reading and evaluating problem and plan documents of any level.
import { z } from "zod";
import type { AggregatePlan } from "./aggregate/plan.ts";
import type { AggregateProblem } from "./aggregate/problem.ts";
import { InputError, parseInput } from "./input-error.ts";
import { KINDS, type Kind } from "./kinds.ts";
import { levelOf, type levels } from "./levels.ts";
import type { LotPlan } from "./lots/plan.ts";
import type { LotProblem } from "./lots/problem.ts";
import type { MasterPlan } from "./master/plan.ts";
import type { MasterProblem } from "./master/problem.ts";
import type { MaterialsPlan } from "./materials/plan.ts";
import type { MaterialsProblem } from "./materials/problem.ts";
import type { ShopPlan } from "./shop/plan.ts";
import type { ShopProblem } from "./shop/problem.ts";

export type Problem = AggregateProblem | MasterProblem | MaterialsProblem | LotProblem | ShopProblem;
export type Plan = AggregatePlan | MasterPlan | MaterialsPlan | LotPlan | ShopPlan;
export type ProblemOf<K extends Kind> = Extract<Problem, { kind: K }>;
export type PlanOf<K extends Kind> = Extract<Plan, { kind: K }>;
export type EvaluationOf<K extends Kind> = ReturnType<(typeof levels)[K]["evaluate"]>;

const kindSchema = z.object({ kind: z.enum(KINDS) });

/** Validates a problem and fills in its defaults. `root` is its path inside a larger input. */
export function parseProblem(document: unknown, root: readonly PropertyKey[] = []): Problem {
  const { kind } = parseInput(kindSchema, document, root);
  return parseInput(levelOf(kind).problemSchema, document, root) as Problem;
}

export function parsePlan(document: unknown, root: readonly PropertyKey[] = []): Plan {
  const { kind } = parseInput(kindSchema, document, root);
  return parseInput(levelOf(kind).planSchema, document, root) as Plan;
}

export function hasDecisions(plan: Pick<Plan, "status">): boolean {
  return plan.status === "optimal" || plan.status === "feasible";
}

/** Recomputes objective, KPIs and violations from the decisions of a plan that is already validated. */
export function evaluatePlan<K extends Kind>(problem: Problem & { kind: K }, plan: Plan): EvaluationOf<K> {
  if (plan.kind !== problem.kind) {
    throw InputError.at("kind", `must be "${problem.kind}", as the problem is`);
  }
  return levelOf(problem.kind).evaluate(problem, plan) as EvaluationOf<K>;
}
