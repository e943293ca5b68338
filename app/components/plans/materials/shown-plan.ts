import type { MaterialsEvaluation } from "@/lib/engines/materials/evaluate.ts";
import type { MaterialsProblem } from "@/lib/engines/materials/problem.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import type { PlanWords } from "../plan-words.ts";

/** What every part of a materials plan's screen draws from. */
export interface ShownPlan {
  problem: MaterialsProblem;
  evaluation: MaterialsEvaluation;
  context: PlanContext;
  words: PlanWords;
}
