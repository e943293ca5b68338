import { isDeepStrictEqual } from "node:util";
import { evaluatePlan, type Plan, type Problem } from "../../lib/engines/documents.ts";
import { levelOf } from "../../lib/engines/levels.ts";
import { latenessOf } from "../../lib/runs/comparison/lateness.ts";

/**
 * Where demand may wait, making nothing keeps every rule, and a search starts from it. Unless it meets all demand or is
 * proven best, it only shows that time ran out.
 */
export function withoutIdlePlan(problem: Problem, plan: Plan): Plan {
  const makesNothing = Object.entries(levelOf(problem.kind).noDecisions).every(([name, none]) =>
    isDeepStrictEqual(plan[name as keyof Plan], none),
  );
  if (plan.status !== "feasible" || !makesNothing) return plan;
  const isShort = [...latenessOf(problem.kind, evaluatePlan(problem, plan)).values()].some(
    (late) => late > 0,
  );
  return isShort ? { ...plan, status: "unknown", objective: null } : plan;
}
