// What each order could do with the shop to itself.
import { NONE, ShopModel } from "../model/shop-model.ts";
import type { ShopProblem } from "../problem.ts";
import { StepTimer } from "../timing/step-timer.ts";
import type { Calendars } from "../timing/terms.ts";

export interface RouteTimes {
  /** By option: the work cannot start earlier. For a pinned operation this disregards its own pin. */
  earliestStart: Float64Array;
  /** By option: 0 if from then on there are never enough of the people or tools that it needs. */
  isStaffable: Uint8Array;
  /** By operation. */
  earliestEnd: Float64Array;
  /** By operation: the least time from its end to its order's completion, and to the end of all that follows it. */
  tail: Float64Array;
  tailOfAll: Float64Array;
}

export function routeTimes(model: ShopModel): RouteTimes {
  const { machineOf, setups, firstOption } = model;
  const earliestStart = new Float64Array(machineOf.length);
  const isStaffable = new Uint8Array(machineOf.length);
  const times = new StepTimer(model);
  for (const operation of model.sorted) {
    const before = model.previousStep[operation];
    const sharedMachine = before === NONE ? NONE : onlyMachineOf(model, before);
    let [end, handover] = [Infinity, Infinity];
    for (let option = firstOption[operation]; option < firstOption[operation + 1]; option++) {
      const stays = machineOf[option] === sharedMachine;
      const setup =
        stays && model.keepTogether ? setups.between(firstOption[before], option) : setups.least[option];
      times.placeAfter(option, stays ? times.end[before] : model.availableFrom[machineOf[option]], setup);
      earliestStart[option] = times.earliest;
      isStaffable[option] = Number(!times.waitsForResource || times.miss[operation] === 0);
      if (!isStaffable[option]) continue;
      end = Math.min(end, times.end[operation]);
      handover = Math.min(handover, times.handover[operation]);
    }
    if (end === Infinity) continue;
    times.end[operation] = end;
    times.handover[operation] = handover;
  }
  return { earliestStart, isStaffable, earliestEnd: times.end, ...tails(model) };
}

/** By order: no plan completes it sooner, whatever is pinned. */
export function soonestCompletions(problem: ShopProblem, calendars?: Calendars): Float64Array {
  const orders = problem.orders.map((order) => ({
    ...order,
    operations: order.operations.map((step) => (step.pin ? { ...step, pin: undefined } : step)),
  }));
  const model = new ShopModel({ ...problem, orders }, calendars);
  const { earliestEnd } = routeTimes(model);
  return model.due.map((_, order) => earliestEnd[model.lastStep(order)]);
}

/** NONE where there is a choice, or the machine is unlimited. */
export function onlyMachineOf({ machineOf, firstOption, isUnlimited }: ShopModel, operation: number): number {
  const machine = machineOf[firstOption[operation]];
  return machine === machineOf[firstOption[operation + 1] - 1] && !isUnlimited[machine] ? machine : NONE;
}

function tails(model: ShopModel): Pick<RouteTimes, "tail" | "tailOfAll"> {
  const [tail, tailOfAll] = [0, 1].map(() => new Float64Array(model.operationCount));
  for (const operation of model.sorted.toReversed()) {
    for (let link = model.after.first[operation]; link < model.after.first[operation + 1]; link++) {
      const next = model.after.steps[link];
      const gap = leastGap(model, operation, next);
      tailOfAll[operation] = Math.max(tailOfAll[operation], gap + tailOfAll[next]);
      if (next === model.nextStep[operation]) tail[operation] = gap + tail[next];
    }
  }
  return { tail, tailOfAll };
}

/** The least time from the end of a step to the end of one that comes after it. */
export function leastGap(model: ShopModel, operation: number, next: number): number {
  const [machine, wait] = [onlyMachineOf(model, operation), model.wait[operation]];
  if (model.overlap[operation] < 1) return wait;
  let gap = Infinity;
  for (let option = model.firstOption[next]; option < model.firstOption[next + 1]; option++) {
    const setup = model.setups.least[option];
    const lead = model.setupAhead[next]
      ? Math.max(wait, model.machineOf[option] === machine ? setup : 0)
      : wait + setup;
    gap = Math.min(gap, lead + model.minutes[option]);
  }
  return gap;
}
