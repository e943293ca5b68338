// An earlier shop schedule, restated in the steps, machines and minutes of a later problem. Browser-safe.
import { own } from "../../engines/fields.ts";
import { optionOf, type PlannedOperation, type ShopPlan } from "../../engines/shop/plan.ts";
import type { ShopOperation, ShopOption, ShopProblem } from "../../engines/shop/problem.ts";
import { MINUTE } from "../../plant/calendar/days.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
import { sameMachines } from "../../plant/shop-context.ts";

interface Stated {
  problem: ShopProblem;
  context: PlanContext;
}

export function minutesPassed(earlier: PlanContext, later: PlanContext): number {
  return earlier.dated && later.dated ? (Date.parse(later.start) - Date.parse(earlier.start)) / MINUTE : 0;
}

/** A step's number in its routing, which stays the same when the steps before it are finished. */
export function routingStep(context: PlanContext, order: string, step: number): number {
  return own(context.orders, order)?.steps[step - 1]?.step ?? step;
}

export function shiftShop(plan: ShopPlan, earlier: Stated, { problem, context }: Stated): ShopPlan {
  const passed = minutesPassed(earlier.context, context);
  const [then, now] = [earlier.problem, problem].map(
    ({ orders }) => new Map(orders.map(({ id, operations }) => [id, operations])),
  );
  const machineNow = sameMachines(earlier.context, context);
  const operations = plan.operations.flatMap((planned): PlannedOperation | [] => {
    const { order, setupStart, start, end } = planned;
    const wanted = routingStep(earlier.context, order, planned.step);
    const steps = now.get(order) ?? [];
    const index = steps.findIndex((_, each) => routingStep(context, order, each + 1) === wanted);
    if (index < 0) return [];
    const [place, machine] = [{ order, step: index + 1 }, machineNow(planned.machine)];
    // Work that is under way is where it is: that is not a move of the planner's.
    if (own(context.orders, order)?.steps[index].running) {
      const { machine: running = machine, start: from = 0 } = steps[index].pin ?? {};
      return { ...place, machine: running, setupStart: from, start: from, end: Math.max(from, end - passed) };
    }
    const before = then.get(order)?.[planned.step - 1];
    return {
      ...place,
      machine,
      ...sameCrew(steps[index], machine, before && optionOf(before, planned)),
      setupStart: setupStart - passed,
      start: start - passed,
      end: end - passed,
    };
  });
  return { ...plan, operations };
}

/** Options are numbered anew in each problem, so the same people are found by name. */
function sameCrew(
  { options }: ShopOperation,
  machine: string,
  former: ShopOption | undefined,
): Pick<PlannedOperation, "option"> {
  const crewOf = (option: ShopOption | undefined): string =>
    JSON.stringify(option?.needs?.map(({ resource }) => resource).sort());
  const onMachine = options.filter((option) => option.machine === machine);
  const same = onMachine.find((option) => crewOf(option) === crewOf(former));
  return same && same !== onMachine[0] ? { option: options.indexOf(same) + 1 } : {};
}
