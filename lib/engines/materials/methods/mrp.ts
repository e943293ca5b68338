import type { Search } from "../../search/search.ts";
import { readInstance, toDecisions } from "../instance.ts";
import type { MaterialsDecisions } from "../plan.ts";
import type { MaterialsProblem } from "../problem.ts";
import { planRequirements } from "../requirements.ts";

/** A plan that overloads a resource or lacks a part is handed over all the same, but not as a valid one. */
export function run(problem: MaterialsProblem, search: Search<MaterialsDecisions>): void {
  search.phase("Netting level by level");
  const instance = readInstance(problem);
  search.answer(toDecisions(instance, planRequirements(instance)));
}
