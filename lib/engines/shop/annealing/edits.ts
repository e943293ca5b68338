import type { Random } from "../../search/random.ts";
import { endOfRun, startOfRun } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import type { LiveSchedule } from "./live-schedule.ts";
import { ANNEALING } from "./parameters.ts";
import { EVERY_MACHINE } from "./trial-list.ts";

/** What moves are made of: finding places from the cursor on, and putting runs of steps there. */
export class Edits {
  private readonly model: ShopModel;

  constructor(
    private readonly schedule: LiveSchedule,
    private readonly random: Random,
  ) {
    this.model = schedule.model;
  }

  /** Mostly 1, and now and then far. */
  distance(): number {
    let distance = 1;
    while (this.random.chance(ANNEALING.further)) distance += 1 + (distance >> 2);
    return distance;
  }

  /** About as long on the wall clock as `operations` mean operations, at the operation's machine. */
  minutesFor(operations: number, operation: number): number {
    return (
      operations * this.model.meanMinutes * this.schedule.costs.prices.stretch[this.machineOf(operation)]
    );
  }

  machineOf(operation: number): number {
    return this.model.machineOf[this.schedule.times.option[operation]];
  }

  runStart(operation: number): number {
    return this.model.keepTogether
      ? startOfRun(this.model, this.schedule.times.option, operation)
      : operation;
  }

  runEnd(operation: number): number {
    return this.model.keepTogether ? endOfRun(this.model, this.schedule.times.option, operation) : operation;
  }

  /** The end of the run so many runs behind the operation's own; at most the machine's last. */
  behind(operation: number, runs: number): number {
    const { next } = this.schedule;
    let last = this.runEnd(operation);
    for (let left = runs; left > 0 && next[last] !== NONE; left--) last = this.runEnd(next[last]);
    return last;
  }

  /** The last place from the cursor on whose work starts before `time`, as far as the list is in order of time. */
  placeBefore(time: number): number {
    const { order, kept, cursor } = this.schedule;
    let [low, high] = [cursor, order.list.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (kept.start[order.list[middle]] < time) low = middle;
      else high = middle;
    }
    return low;
  }

  /** Brings the operation's run up to a place. Unless `crosses` says otherwise, only its own machine changes order. */
  advance(operation: number, to: number, crosses: number = this.machineOf(operation)): boolean {
    const { order } = this.schedule;
    const last = this.runEnd(operation);
    if (order.rank[last] <= to) return false;
    this.releaseOrder(operation);
    return order.shift(last, to, crosses);
  }

  /** Puts the operation's run off to a place. */
  postpone(operation: number, to: number, crosses: number = this.machineOf(operation)): boolean {
    const { order, cursor } = this.schedule;
    const first = this.runStart(operation);
    return order.rank[first] >= cursor && order.rank[first] < to && order.shift(first, to, crosses);
  }

  /** Moves the steps of an order from this one on by about the same minutes, whatever is in their way. */
  shiftRoute(first: number, minutes: number): void {
    const { kept } = this.schedule;
    const last = this.model.lastStep(this.model.orderOf[first]);
    for (let at = 0; at <= last - first; at++) {
      const step = minutes < 0 ? first + at : last - at;
      const to = this.placeBefore(kept.start[step] + minutes);
      if (minutes > 0) this.postpone(step, to, EVERY_MACHINE);
      else this.advance(step, Math.max(to, this.firstPlaceFor(step)), EVERY_MACHINE);
    }
  }

  /** The first place from the cursor on that lies behind all steps before the operation's run. */
  firstPlaceFor(operation: number): number {
    const { first, steps } = this.model.before;
    const { order, cursor } = this.schedule;
    const head = this.runStart(operation);
    let place = cursor;
    for (let link = first[head]; link < first[head + 1]; link++)
      place = Math.max(place, order.rank[steps[link]] + 1);
    return place;
  }

  /** Mostly lets the order's work, from this operation on, start as early as it can. */
  releaseOrder(operation: number): void {
    const { schedule, model } = this;
    if (schedule.kept.notBefore[operation] === 0 || this.random.chance(0.3)) return;
    const last = model.lastStep(model.orderOf[operation]);
    for (let step = this.runStart(operation); step <= last; step++) {
      if (schedule.order.rank[step] >= schedule.cursor) schedule.delay(step, 0);
    }
  }
}
