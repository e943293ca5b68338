// Steps that no plan can give their people or tools.
import { capitalise } from "../figures.ts";
import { routeTimes } from "./bounds/route-times.ts";
import type { ShopModel } from "./model/shop-model.ts";
import type { StepRef } from "./plan.ts";
import { unitsOverTime } from "./problem.ts";
import { formatNumber, nameStep } from "./wording.ts";

export interface UnstaffableStep extends StepRef {
  /** There are never that many, or never for long enough once the step can start. */
  code: "too-few" | "gone";
  resource: string;
  units: number;
  message: string;
}

/** Each is told by its first option. Pinned steps are left to the pins' conflicts. */
export function unstaffableSteps(model: ShopModel): UnstaffableStep[] {
  if (!model.hasResources) return [];
  const { isStaffable } = routeTimes(model);
  return [...model.orderOf.keys()].flatMap((operation): UnstaffableStep[] => {
    const options = model.optionsOf(operation);
    if (model.isPinned(operation) || options.some((option) => isStaffable[option])) return [];
    const [option, step] = [options[0], model.stepOf(operation)];
    const { holds } = model.terms[option];
    const lastUnitsOf = (at: number): number => unitsOverTime(model.resources[at]).at(-1)?.[1] ?? 0;
    const { resource: index, units } =
      holds.find((hold) => hold.units > lastUnitsOf(hold.resource)) ?? holds[0];
    const { id: resource } = model.resources[index];
    const supply = unitsOverTime(model.resources[index]);
    const most = supply.reduce((largest, [, count]) => Math.max(largest, count), 0);
    const goneFrom = supply[supply.findLastIndex(([, count]) => count >= units) + 1]?.[0] ?? 0;
    const shortage =
      most < units
        ? `there are never more than ${formatNumber(most)}: ${formatNumber(units - most)} short`
        : `from minute ${formatNumber(goneFrom)} there are fewer, and it cannot be done by then`;
    const others = options.length > 1 ? " Its other options lack people or tools too." : "";
    const message = `${capitalise(nameStep(step))} needs ${formatNumber(units)} of ${resource}, but ${shortage}.${others}`;
    return [{ ...step, code: most < units ? "too-few" : "gone", resource, units, message }];
  });
}
