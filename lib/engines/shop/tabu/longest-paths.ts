import { Lanes } from "../annealing/lanes.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";

/** All lengths stay below this, so that sums and differences of a few fit in 32 bits. */
const LONGEST = 2 ** 26;
const NO_PATH = -4 * LONGEST;

/** Whether the objective is the length of a longest path through operations of fixed length. */
export function isLongestPathProblem(model: ShopModel): boolean {
  const { goal, setups } = model;
  const sums = goal.tardiness + goal.tardyOrders + goal.flowTime + goal.setupTime;
  const hasOnePeak = goal.makespan > 0 !== goal.maxTardiness > 0;
  const setsUpAhead = setups.mean.some(
    (setup, option) => setup > 0 && model.setupAhead[model.operationOf[option]],
  );
  const hasTies =
    model.keepTogether &&
    model.operationOf.some(
      (operation, option) =>
        model.nextStep[operation] >= 0 && model.optionOn(operation + 1, model.machineOf[option]) >= 0,
    );
  return (
    sums === 0 &&
    hasOnePeak &&
    !(model.hasPins || model.hasCalendars || setups.dependsOnSequence || setsUpAhead || hasTies)
  );
}

/**
 * Heads and tails of every operation, in whole ticks, as integer arithmetic needs no branches.
 * A tick is a minute where all times are whole; otherwise lengths are rounded to a much finer one.
 */
export class LongestPaths {
  readonly lanes: Lanes;
  /** By option. */
  readonly optionLength: Int32Array;
  /** By node. `toEnd` is the longest path through the node's end; `fromStart` the longest from its start. */
  readonly length: Int32Array;
  readonly toEnd: Int32Array;
  readonly fromStart: Int32Array;
  longest = 0;

  constructor(private readonly model: ShopModel) {
    const { size, nodeCount } = (this.lanes = new Lanes(model));
    const minutes = model.minutes.map((work, option) => work + model.setups.least[option]);
    const earliestDue = model.due.reduce((least, due) => Math.min(least, due), Infinity);
    const delivery = model.due.map((due) =>
      model.goal.makespan > 0 ? 0 : due < Infinity ? earliestDue - due : -Infinity,
    );
    const ticks = tickScale(minutes, [...model.release, ...model.availableFrom], delivery);
    const inTicks = (time: number): number => Math.max(-2 * LONGEST, Math.round(ticks * time));
    this.optionLength = Int32Array.from(minutes, inTicks);
    this.length = new Int32Array(nodeCount);
    this.toEnd = new Int32Array(nodeCount);
    this.toEnd.set([...model.availableFrom, ...model.release].map(inTicks), size);
    this.fromStart = new Int32Array(nodeCount).fill(NO_PATH);
    this.fromStart.set(delivery.map(inTicks), size + model.machineCount);
  }

  load(sequencing: Sequencing): void {
    this.lanes.load(sequencing);
    sequencing.option.forEach((option, operation) => (this.length[operation] = this.optionLength[option]));
    this.update(0, this.lanes.size - 1);
  }

  /** The caller makes sure that the move closes no cycle. */
  move(operation: number, option: number, after: number): void {
    const { lanes } = this;
    const { rank, size } = lanes;
    const formerPrevious = lanes.previous[operation];
    lanes.place(operation, option, after);
    lanes.settle();
    this.length[operation] = this.optionLength[option];
    let from = size;
    let to = Math.max(rank[operation], formerPrevious < size ? rank[formerPrevious] : 0);
    for (let at = 0; at < lanes.touchedCount; at++) {
      const place = rank[lanes.touched[at]];
      if (place < from) from = place;
      if (place > to) to = place;
    }
    lanes.close();
    this.update(from, to);
  }

  /** Heads can only have changed from rank `from` on, and tails only up to rank `to`. */
  private update(from: number, to: number): void {
    const { length, toEnd, fromStart } = this;
    const { list, previous, next, stepBefore, stepAfter, size } = this.lanes;
    for (let rank = from; rank < size; rank++) {
      const operation = list[rank];
      toEnd[operation] = larger(toEnd[previous[operation]], toEnd[stepBefore[operation]]) + length[operation];
    }
    for (let rank = to; rank >= 0; rank--) {
      const operation = list[rank];
      fromStart[operation] =
        larger(fromStart[next[operation]], fromStart[stepAfter[operation]]) + length[operation];
    }
    const { firstStep, orderCount } = this.model;
    let longest = NO_PATH;
    for (let order = 1; order <= orderCount; order++) {
      const last = firstStep[order] - 1;
      longest = larger(longest, toEnd[last] + fromStart[stepAfter[last]]);
    }
    this.longest = longest;
  }
}

export const larger = (a: number, b: number): number => {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
};

function tickScale(minutes: Float64Array, origins: number[], delivery: Float64Array): number {
  const horizon = minutes.reduce(
    (total, length) => total + length,
    origins.reduce((a, b) => Math.max(a, Math.abs(b)), 1),
  );
  const isWhole = [...minutes, ...origins, ...delivery].every((time) => time === Math.round(time));
  return isWhole && horizon < LONGEST ? 1 : LONGEST / horizon;
}
