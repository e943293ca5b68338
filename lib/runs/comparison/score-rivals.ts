import { evaluatePlan, type Plan, type Problem } from "../../engines/documents.ts";
import { compareRules } from "../../engines/shop/compare-rules.ts";

export type Rival = { kind: "rule"; label: string } | { kind: "published" | "own" | "first" };

/** The objective of each rival plan that is valid for this problem. A plan of another horizon or other orders is not. */
export function scoreRivals(
  problem: Problem,
  plans: Record<"published" | "own", Plan | undefined>,
): { against: Rival; objective: number }[] {
  const given = (["published", "own"] as const).flatMap((kind) => {
    const plan = plans[kind];
    return plan ? [{ against: { kind }, evaluation: evaluatePlan(problem, plan) }] : [];
  });
  const rules = (problem.kind === "shop" ? compareRules(problem) : [])
    .filter(({ evaluation }) => evaluation.violations.length === 0)
    .toSorted((a, b) => a.evaluation.objective - b.evaluation.objective)
    .map(({ label, evaluation }) => ({ against: { kind: "rule" as const, label }, evaluation }));
  return [...rules.slice(0, 1), ...given]
    .filter(({ evaluation }) => evaluation.violations.length === 0)
    .map(({ against, evaluation }) => ({ against, objective: evaluation.objective }));
}
