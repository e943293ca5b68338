import type { RunMethod } from "../../level.ts";
import { dispatch } from "../dispatch/dispatcher.ts";
import type { Rule } from "../dispatch/rules.ts";
import { ShopModel } from "../model/shop-model.ts";
import { decisionsOf } from "../timing/timetable.ts";
import type { ShopDecisions } from "../plan.ts";
import type { ShopProblem } from "../problem.ts";
import { repairOrRefute, provesInfeasible } from "../search/first-plan.ts";

/** The method that dispatches once by this rule. */
export function runRule(rule: Rule): RunMethod<ShopProblem, ShopDecisions> {
  return (problem, search) => {
    const model = new ShopModel(problem);
    if (provesInfeasible(model, search)) return;
    const sequencing = repairOrRefute(model, search, dispatch(model, rule));
    if (sequencing) search.offer(decisionsOf(model, sequencing));
  };
}
