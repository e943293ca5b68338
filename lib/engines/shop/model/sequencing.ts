// The decisions behind a schedule, from which all of its times follow.
import type { ShopModel } from "./shop-model.ts";

export interface Sequencing {
  /**
   * Every operation, each after the steps before it. A machine runs its own operations in this order, and people
   * and tools go to the first in it that asks for them.
   */
  list: Int32Array;
  /** By operation. */
  option: Int32Array;
  /** By operation: the work waits until then, even if it could begin earlier. */
  notBefore?: Float64Array;
}

const [UNLISTED, OPEN, LISTED] = [0, 1, 2];

/**
 * Turns any order of priority over the operations into a list: the steps before each are pulled in front of it.
 * Steps that `keepTogether` ties are pulled behind it, and what they wait for in front, as far as links allow.
 */
export function listByPriority(model: ShopModel, option: Int32Array, priority: Iterable<number>): Int32Array {
  const list = new Int32Array(model.operationCount);
  const state = new Uint8Array(model.operationCount);
  let length = 0;
  /** Operations that wait for the next one on the path; `isWish` where that is only to keep a run whole. */
  const path: { operation: number; waits: number[]; wishes: number; isWish: boolean }[] = [];
  const open = (operation: number, isWish: boolean): void => {
    const waits = model.keepTogether ? feedersOfRun(model, option, operation) : [];
    const wishes = waits.length;
    for (let link = model.before.first[operation]; link < model.before.first[operation + 1]; link++) {
      if (state[model.before.steps[link]] !== LISTED) waits.push(model.before.steps[link]);
    }
    state[operation] = OPEN;
    path.push({ operation, waits, wishes, isWish });
  };
  const dropLatestWish = (): void => {
    for (let dropped = path.pop(); dropped; dropped = dropped.isWish ? undefined : path.pop()) {
      state[dropped.operation] = UNLISTED;
    }
  };
  for (const wanted of priority) {
    if (state[wanted] === UNLISTED) open(wanted, false);
    while (path.length > 0) {
      const { operation, waits, wishes } = path[path.length - 1];
      const other = waits.pop();
      if (other === undefined) {
        path.pop();
        state[operation] = LISTED;
        list[length++] = operation;
        if (model.isTiedToNext(option, operation) && state[operation + 1] === UNLISTED)
          open(operation + 1, true);
      } else if (state[other] === UNLISTED) open(other, waits.length < wishes);
      else if (state[other] === OPEN && waits.length >= wishes) dropLatestWish();
    }
  }
  return list;
}

/** What the later steps of a run wait for outside it, if the operation begins that run. */
function feedersOfRun(model: ShopModel, option: Int32Array, first: number): number[] {
  if (model.isTiedToNext(option, first - 1)) return [];
  const feeders: number[] = [];
  for (let step = first + 1; model.isTiedToNext(option, step - 1); step++) {
    for (const other of model.before.of(step)) if (other < first || other > step) feeders.push(other);
  }
  return feeders;
}

/** A run is a longest stretch of steps that are tied together; without `keepTogether`, one step. */
export function endOfRun(model: ShopModel, option: Int32Array, operation: number): number {
  let last = operation;
  while (model.isTiedToNext(option, last)) last++;
  return last;
}

export function startOfRun(model: ShopModel, option: Int32Array, operation: number): number {
  let first = operation;
  while (model.isTiedToNext(option, first - 1)) first--;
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
