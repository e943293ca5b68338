// The registry of levels leads to the solvers, which must stay out of the browser.
import { evaluateAggregate } from "@/lib/engines/aggregate/evaluate.ts";
import type { Plan, Problem } from "@/lib/engines/documents.ts";
import type { Evaluation } from "@/lib/engines/evaluation.ts";
import { evaluateLots } from "@/lib/engines/lots/evaluate.ts";
import { evaluateMaster } from "@/lib/engines/master/evaluate.ts";
import { evaluateMaterials } from "@/lib/engines/materials/evaluate.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";

export interface Edit {
  problem: Problem;
  plan: Plan;
}

export function evaluateEdit({ problem, plan }: Edit): Evaluation {
  if (problem.kind === "aggregate" && plan.kind === "aggregate") return evaluateAggregate(problem, plan);
  if (problem.kind === "master" && plan.kind === "master") return evaluateMaster(problem, plan);
  if (problem.kind === "materials" && plan.kind === "materials") return evaluateMaterials(problem, plan);
  if (problem.kind === "lots" && plan.kind === "lots") return evaluateLots(problem, plan);
  if (problem.kind === "shop" && plan.kind === "shop") return evaluateShop(problem, plan);
  throw new Error(`A ${plan.kind} plan does not fit a ${problem.kind} problem.`);
}
