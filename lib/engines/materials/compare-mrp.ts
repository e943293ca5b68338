// What classic MRP would have planned, to set a plan against.
import { evaluateMaterials, type MaterialsEvaluation } from "./evaluate.ts";
import { readInstance, toDecisions } from "./instance.ts";
import type { MaterialsProblem } from "./problem.ts";
import { planRequirements } from "./requirements.ts";
import { putOffWhatCannotStart } from "./search/put-off.ts";

export interface ClassicPlans {
  asPlanned: MaterialsEvaluation;
  /** Where that breaks a rule: what happens if each order waits for its hours and parts, if this is valid. */
  asItWouldRun?: MaterialsEvaluation;
}

export function evaluateClassicPlans(problem: MaterialsProblem): ClassicPlans {
  const instance = readInstance(problem);
  const wanted = planRequirements(instance);
  const asPlanned = evaluateMaterials(problem, toDecisions(instance, wanted));
  if (asPlanned.violations.length === 0) return { asPlanned };
  const delayed = evaluateMaterials(problem, toDecisions(instance, putOffWhatCannotStart(instance, wanted)));
  return { asPlanned, asItWouldRun: delayed.violations.length === 0 ? delayed : undefined };
}
