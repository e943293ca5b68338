import type { SolveLimits } from "../milp/solution.ts";
import type { AggregateModel } from "./model.ts";

const LARGE_VARIABLES = 6000;

export function isLarge({ milp }: AggregateModel): boolean {
  return milp.variableCount > LARGE_VARIABLES;
}

/** How to solve a model for the first time. With many shared resources, interior points are far quicker than simplex. */
export function coldStart(
  model: AggregateModel,
  isLinear: boolean = !model.milp.integer.includes(true),
): Pick<SolveLimits, "highs"> {
  if (!isLarge(model)) return {};
  return { highs: isLinear ? { solver: "ipm" } : { mip_lp_solver: "ipm" } };
}
