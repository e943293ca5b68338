import { InputError } from "../input-error.ts";
import { followPlan, followWishes, type Wishes } from "./model/follow-plan.ts";
import { startOfRun } from "./model/sequencing.ts";
import { NONE, ShopModel } from "./model/shop-model.ts";
import { decisionsOf, readyAt, timetableOf } from "./model/timetable.ts";
import { pinOperation, unpinOperation } from "./pins.ts";
import type { ShopDecisions, StepRef } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";
import { nameStep } from "./wording.ts";

export interface MoveOperationOptions<Plan extends ShopDecisions> extends StepRef {
  problem: ShopProblem;
  plan: Plan;
  machine: string;
  /** When the work should start. It starts later if its material, its machine or pinned work makes it wait. */
  start: number;
}

/**
 * Puts one step on a machine at a time. Work in its way and the order's later steps are pushed later, around
 * pins; nothing else moves. A pinned step takes its pin along. The plan's header is left as it was.
 */
export function moveOperation<Plan extends ShopDecisions>(
  options: MoveOperationOptions<Plan>,
): { problem: ShopProblem; plan: Plan } {
  const { problem, order, step } = options;
  const orderIndex = problem.orders.findIndex(({ id }) => id === order);
  const target = problem.orders[orderIndex]?.operations[step - 1];
  if (!target) throw InputError.at("step", `the problem has no ${nameStep(options)}`);
  if (!Number.isFinite(options.start)) throw InputError.at("start", "must be a number of minutes");
  const model = new ShopModel(target.pin ? unpinOperation(options) : problem);
  const operation = model.firstStep[orderIndex] + step - 1;
  const option = model.optionOn(operation, model.machineIndex.get(options.machine) ?? NONE);
  if (option === NONE) throw InputError.at("machine", `${options.machine} cannot do ${nameStep(options)}`);

  const wishes = wishesAfterMove(model, options.plan, option, Math.max(0, options.start));
  const plan = { ...options.plan, ...decisionsOf(model, followWishes(model, wishes)) };
  return { problem: target.pin ? pinOperation({ problem, plan, order, step }) : problem, plan };
}

function wishesAfterMove(model: ShopModel, plan: ShopDecisions, chosen: number, wishedStart: number): Wishes {
  const present = followPlan(model, plan);
  const times = timetableOf(model, present);
  const operation = model.operationOf[chosen];
  const option = present.option.slice();
  const start = times.start.slice();
  const first = option[operation] === chosen ? startOfRun(model, option, operation) : operation;
  option[operation] = chosen;

  // Steps that are tied in front of the moved one go along with it.
  const openTime = model.openTimes[model.machineOf[chosen]];
  const turn = times.start.slice();
  let time = readyAt(model, times.end, first);
  for (let step = first; step !== NONE; step = model.nextStep[step]) {
    if (step <= operation) {
      const lead = openTime.openMinutes(times.start[step], times.start[operation]);
      time = Math.max(time, openTime.before(wishedStart, lead));
    } else if (start[step] >= time) {
      break;
    }
    if (!model.isPinned(step)) start[step] = turn[step] = time;
    time = model.endOf(option[step], model.actualStart(option[step], time));
  }
  // It takes its turn before any work that it was dropped on the first half of.
  const machine = model.machineOf[chosen];
  for (const other of present.list) {
    const isUnder =
      other !== first && model.machineOf[option[other]] === machine && times.start[other] <= start[first];
    if (!isUnder || model.orderOf[other] === model.orderOf[first]) continue;
    if (start[first] < (times.start[other] + times.end[other]) / 2)
      turn[first] = Math.min(turn[first], turn[other] - 1e-6);
  }
  return { option, start, priority: present.list.slice().sort((a, b) => turn[a] - turn[b]) };
}
