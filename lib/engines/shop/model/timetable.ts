// From a sequencing to its times, its objective and its plan document, plainly and without shortcuts.
import { LATE_TOLERANCE } from "../measures.ts";
import { byRunningOrder, type PlannedOperation, type ShopDecisions } from "../plan.ts";
import type { Sequencing } from "./sequencing.ts";
import { NONE, type ShopModel } from "./shop-model.ts";

/** Each array is by operation. */
export interface Timetable {
  setup: Float64Array;
  start: Float64Array;
  end: Float64Array;
  /** The operations that cannot be ready for their pin. They are shown on it all the same. */
  missedPins: number[];
  objective: number;
}

/** Starts every operation as early as the sequencing allows. */
export function timetableOf(model: ShopModel, { list, option, notBefore }: Sequencing): Timetable {
  const [setup, start, end] = [0, 1, 2].map(() => new Float64Array(model.operationCount));
  const lastOption = new Int32Array(model.machineCount).fill(NONE);
  const free = model.availableFrom.slice();
  const missedPins: number[] = [];
  let setupTime = 0;
  for (const operation of list) {
    const chosen = option[operation];
    const machine = model.machineOf[chosen];
    setup[operation] = model.setups.between(lastOption[machine], chosen);
    const earliest = model.earliestStart(
      chosen,
      setup[operation],
      free[machine],
      readyAt(model, end, operation),
    );
    if (model.pinMiss(operation, earliest) > 0) missedPins.push(operation);
    start[operation] = model.actualStart(chosen, Math.max(earliest, notBefore?.[operation] ?? 0));
    free[machine] = end[operation] = model.endOf(chosen, start[operation]);
    lastOption[machine] = chosen;
    setupTime += setup[operation];
  }
  const objective = objectiveOf(model, (order) => end[model.lastStep(order)], setupTime);
  return { setup, start, end, missedPins, objective };
}

/** When the operation's material is there, given the ends of all operations. */
export function readyAt(model: ShopModel, end: Float64Array, operation: number): number {
  return model.previousStep[operation] === NONE
    ? model.release[model.orderOf[operation]]
    : end[operation - 1];
}

/** The terms of the objective that are summed over orders, for one order. */
export function orderCost(
  { goal, due, release, weight }: ShopModel,
  order: number,
  completion: number,
): number {
  const late = completion - due[order];
  const lateCost = late > 0 ? goal.tardiness * late + (late > LATE_TOLERANCE ? goal.tardyOrders : 0) : 0;
  return weight[order] * (lateCost + goal.flowTime * (completion - release[order]));
}

export function objectiveOf(
  model: ShopModel,
  completionOf: (order: number) => number,
  setupTime: number,
): number {
  let [total, makespan, maxTardiness] = [0, 0, 0];
  for (let order = 0; order < model.orderCount; order++) {
    const completion = completionOf(order);
    total += orderCost(model, order, completion);
    makespan = Math.max(makespan, completion);
    maxTardiness = Math.max(maxTardiness, completion - model.due[order]);
  }
  const { goal } = model;
  return total + goal.makespan * makespan + goal.maxTardiness * maxTardiness + goal.setupTime * setupTime;
}

/** The plan, order by order. Each setup is done just in time for its work. */
export function decisionsOf(model: ShopModel, sequencing: Sequencing): ShopDecisions {
  const { setup, start, end } = timetableOf(model, sequencing);
  const operations = Array.from<PlannedOperation>({ length: model.operationCount });
  const lastOn = new Int32Array(model.machineCount).fill(NONE);
  for (const operation of sequencing.list) {
    const machine = model.machineOf[sequencing.option[operation]];
    const previous = lastOn[machine];
    const free = previous === NONE ? model.availableFrom[machine] : end[previous];
    const allowed = model.setupAhead[operation] ? free : Math.max(free, readyAt(model, end, operation));
    const needed = model.openTimes[machine].before(start[operation], setup[operation]);
    const { order, step } = model.stepOf(operation);
    const planned: PlannedOperation = {
      order,
      step,
      machine: model.problem.machines[machine].id,
      setupStart: Math.min(start[operation], Math.max(needed, allowed)),
      start: start[operation],
      end: end[operation],
    };
    if (previous !== NONE) keepBehind(model, operations[previous], planned, previous < operation);
    operations[operation] = planned;
    lastOn[machine] = operation;
  }
  return { operations };
}

const TIE_BREAK = 1e-7;

/**
 * A plan holds only times, so steps of no minutes at one instant are read in the problem's order. Where the
 * machine's true order differs and matters, an invisible delay of the setup records it.
 */
function keepBehind(
  model: ShopModel,
  previous: PlannedOperation,
  planned: PlannedOperation,
  readsFirst: boolean,
): void {
  if (!model.keepTogether && !model.setups.dependsOnSequence) return;
  if (previous.start !== planned.start || previous.end !== planned.end) return;
  const order = byRunningOrder(previous, planned);
  if (order > 0 || (order === 0 && !readsFirst)) planned.setupStart = previous.setupStart + TIE_BREAK;
}
