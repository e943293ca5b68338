// The decisions behind a schedule, from which all of its times follow.
import { NONE, type ShopModel } from "./shop-model.ts";

export interface Sequencing {
  /** Every operation, each after the step before it. A machine runs its own operations in this order. */
  list: Int32Array;
  /** By operation. */
  option: Int32Array;
  /** By operation: the work waits until then, even if it could begin earlier. */
  notBefore?: Float64Array;
}

/**
 * Turns any order of priority over the operations into a list that keeps the routes and `keepTogether`:
 * earlier steps are pulled in front, and steps that must stay together are pulled behind.
 */
export function listByPriority(model: ShopModel, option: Int32Array, priority: Iterable<number>): Int32Array {
  const list = new Int32Array(model.operationCount);
  const waiting = model.firstStep.slice();
  let length = 0;
  for (const operation of priority) {
    const order = model.orderOf[operation];
    if (waiting[order] > operation) continue;
    const last = endOfRun(model, option, operation);
    while (waiting[order] <= last) list[length++] = waiting[order]++;
  }
  return list;
}

/** Whether `keepTogether` ties the operation to its next step, as both are on one machine. */
export function isTiedToNext(model: ShopModel, option: Int32Array, operation: number): boolean {
  if (!model.keepTogether || model.nextStep[operation] === NONE) return false;
  return model.machineOf[option[operation]] === model.machineOf[option[operation + 1]];
}

/** A run is a longest stretch of steps that are tied together; without `keepTogether`, one step. */
export function endOfRun(model: ShopModel, option: Int32Array, operation: number): number {
  let last = operation;
  while (isTiedToNext(model, option, last)) last++;
  return last;
}

export function startOfRun(model: ShopModel, option: Int32Array, operation: number): number {
  let first = operation;
  while (model.previousStep[first] !== NONE && isTiedToNext(model, option, first - 1)) first--;
  return first;
}

/** 0, 1, 2 and so on. */
export function countUpTo(length: number): Int32Array {
  return new Int32Array(length).map((_, index) => index);
}

/** Arrays for a search to save its decisions in. */
export function emptySequencing({ operationCount }: ShopModel): Required<Sequencing> {
  return {
    list: new Int32Array(operationCount),
    option: new Int32Array(operationCount),
    notBefore: new Float64Array(operationCount),
  };
}
