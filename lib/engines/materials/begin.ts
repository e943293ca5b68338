// What `auto` and `milp` both do first.
import type { Search } from "../search/search.ts";
import { evaluateMaterials } from "./evaluate.ts";
import { readInstance, toDecisions, type Instance, type Quantities } from "./instance.ts";
import type { MaterialsDecisions } from "./plan.ts";
import type { MaterialsProblem } from "./problem.ts";
import { findConflicts } from "./proof/infeasibility.ts";
import { describeReason } from "./wording.ts";

export type MaterialsSearch = Search<MaterialsDecisions>;

/** Undefined if the problem is plainly impossible, which the search has then been told. */
export function begin(problem: MaterialsProblem, search: MaterialsSearch): Instance | undefined {
  const instance = readInstance(problem);
  const conflicts = findConflicts(instance);
  if (conflicts.length > 0) {
    search.proveInfeasible(conflicts.map((reason) => describeReason(problem, reason)));
    return undefined;
  }
  search.prove(0);
  const { start } = search;
  if (start && evaluateMaterials(problem, start).violations.length === 0)
    search.offer({ orders: start.orders });
  return instance;
}

export function offer(instance: Instance, search: MaterialsSearch, quantities: Quantities): boolean {
  return search.offer(toDecisions(instance, quantities));
}
