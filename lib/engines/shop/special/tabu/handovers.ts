import type { ShopModel } from "../../model/shop-model.ts";
import type { Lanes } from "../lanes.ts";
import { larger, MOST_TICKS, type Ticks } from "../ticks.ts";

export const NO_PATH = -4 * MOST_TICKS;

/**
 * What the steps before and after an operation allow it, as readings of a machine's clock. Mostly that is just the
 * head of the step before and the tail of the step after. This class has the rest: links between orders, waits, a
 * step's own release, and clocks that differ.
 */
export class Handovers {
  /** By operation: the plain head is right below this reading, and the plain tail above this one. */
  readonly plainHeadBelow: Int32Array;
  readonly plainTailAbove: Int32Array;
  /** By order, on the wall clock: when it must be complete for the schedule to be a record. */
  readonly deadline: Float64Array;

  constructor(
    private readonly model: ShopModel,
    private readonly ticks: Ticks,
    private readonly lanes: Lanes,
    private readonly toEnd: Int32Array,
    private readonly fromStart: Int32Array,
  ) {
    const { before, after, previousStep, nextStep, wait, releaseOf, release } = model;
    this.plainHeadBelow = model.orderOf.map((order, at) => {
      const hasPrevious = previousStep[at] >= 0;
      const isPlain =
        before.countOf(at) === Number(hasPrevious) &&
        releaseOf[at] === release[order] &&
        !(hasPrevious && wait[at - 1] > 0);
      return isPlain ? ticks.agreeBelow : -8 * MOST_TICKS;
    });
    this.plainTailAbove = nextStep.map((next, at) =>
      after.countOf(at) === Number(next >= 0) && wait[at] === 0 ? -ticks.agreeBelow : 8 * MOST_TICKS,
    );
    this.deadline = new Float64Array(model.orderCount);
  }

  /** When the operation could start on the machine, for all that comes before it. */
  readyOn(machine: number, operation: number): number {
    const { first, steps } = this.model.before;
    let ready = this.ticks.readingAt(machine, this.model.releaseOf[operation]);
    for (let link = first[operation]; link < first[operation + 1]; link++)
      ready = larger(ready, this.arrival(steps[link], machine));
    return ready;
  }

  /** The step before it that is handed over at `reading`; or no operation, if none is. */
  feederAt(reading: number, operation: number): number {
    const { first, steps } = this.model.before;
    for (let link = first[operation]; link < first[operation + 1]; link++) {
      if (this.arrival(steps[link], this.lanes.machine[operation]) === reading) return steps[link];
    }
    return this.lanes.size;
  }

  /** The negated reading by which the operation must end on the machine, for all that comes after it. */
  tailOn(machine: number, operation: number): number {
    const { model, ticks } = this;
    const { first, steps } = model.after;
    const wait = model.wait[operation];
    let tail = model.nextStep[operation] < 0 ? this.ownTailOn(machine, model.orderOf[operation]) : NO_PATH;
    for (let link = first[operation]; link < first[operation + 1]; link++) {
      const latest = -this.fromStart[steps[link]] | 0;
      const isPlain = wait === 0 && latest < ticks.agreeBelow;
      const end = isPlain
        ? latest
        : ticks.readingAt(machine, ticks.lastTimeAt(this.lanes.machine[steps[link]], latest) - wait);
      tail = larger(tail, -end | 0);
    }
    return tail;
  }

  /** The same for the order's own deadline. */
  ownTailOn(machine: number, order: number): number {
    const plain = this.fromStart[this.lanes.size + this.model.machineCount + order];
    return plain > -this.ticks.agreeBelow ? plain : -this.ticks.readingAt(machine, this.deadline[order]) | 0;
  }

  private arrival(step: number, machine: number): number {
    const { ticks } = this;
    const end = this.toEnd[step];
    const wait = this.model.wait[step];
    if (wait === 0 && end < ticks.agreeBelow) return end;
    return ticks.readingAt(machine, ticks.firstTimeAt(this.lanes.machine[step], end) + wait);
  }
}
