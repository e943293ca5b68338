import { repair } from "./annealing/repair.ts";
import { dispatch } from "./dispatch/dispatcher.ts";
import { RULE_NAMES, RULES, type RuleName } from "./dispatch/rules.ts";
import { evaluateShop, type ShopEvaluation } from "./evaluate.ts";
import { ShopModel } from "./model/shop-model.ts";
import { decisionsOf } from "./timing/timetable.ts";
import { pinConflictsOf } from "./pin-conflicts.ts";
import type { ShopDecisions } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";

export interface RuleResult {
  method: RuleName;
  label: string;
  plan: ShopDecisions;
  /** Has violations only where the pins could not be kept. */
  evaluation: ShopEvaluation;
}

/** Plans the problem by every dispatching rule. */
export function compareRules(problem: ShopProblem): RuleResult[] {
  const model = new ShopModel(problem);
  const isHopeless = pinConflictsOf(model).length > 0;
  return RULE_NAMES.map((method) => {
    const sequencing = dispatch(model, RULES[method]);
    const plan = decisionsOf(model, isHopeless ? sequencing : (repair(model, sequencing) ?? sequencing));
    return { method, label: RULES[method].label, plan, evaluation: evaluateShop(problem, plan) };
  });
}
