import { LATE_TOLERANCE } from "../measures.ts";
import type { Anchor } from "../model/anchor.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { orderCost } from "../model/timetable.ts";
import type { Lanes } from "./lanes.ts";
import type { Times } from "./times.ts";

/** A count of late orders is flat almost everywhere, so the search also pays up to this share for how late. */
const GUIDE_SHARE = 0.6;
const GUIDE_OPERATIONS = 5;

/** What each operation costs at its present time, and what the schedule's worst order costs. */
export class Prices {
  /** By operation: whether it can cost anything; its cost; the part of that which only guides the search. */
  readonly isPriced: Uint8Array;
  readonly cost: Float64Array;
  readonly guide: Float64Array;
  /** Whether the cost can never fall faster than `slopeOf` says. */
  readonly isConvex: boolean;
  readonly hasPeak: boolean;

  /** The terms that take a maximum, and the last steps that set them; from the latest `findPeak`. */
  peak = 0;
  lastToEnd = NONE;
  mostLate = NONE;

  /** By machine: wall-clock minutes for each open minute. */
  readonly stretch: Float64Array;
  private readonly guideMinutes: number;

  constructor(
    private readonly model: ShopModel,
    private readonly lanes: Lanes,
    private readonly times: Times,
    private readonly anchor: Anchor | undefined,
  ) {
    const { goal } = model;
    const sums = goal.tardiness + goal.tardyOrders + goal.flowTime > 0;
    this.isPriced = Uint8Array.from(model.nextStep, (next) =>
      Number(anchor !== undefined || (sums && next === NONE)),
    );
    this.cost = new Float64Array(lanes.size);
    this.guide = new Float64Array(lanes.size);
    this.isConvex = !anchor && goal.tardyOrders === 0 && !model.hasCalendars;
    this.hasPeak = goal.makespan + goal.maxTardiness > 0;
    const load = (model.meanMinutes * model.operationCount) / model.machineCount;
    this.stretch = Float64Array.from(model.openTimes, (openTime, machine) => {
      const from = openTime.nextOpen(model.availableFrom[machine]);
      return Math.max(1, (openTime.after(from, load) - from) / load || 1);
    });
    this.guideMinutes = GUIDE_OPERATIONS * model.meanMinutes * this.typicalStretch();
  }

  /** The median, so that one machine that is shut for months does not count. */
  typicalStretch(): number {
    return this.stretch.toSorted()[this.stretch.length >> 1];
  }

  price(operation: number): void {
    const { model, anchor, times } = this;
    let cost = anchor ? anchor.costOf(operation, this.lanes.option[operation], times.start[operation]) : 0;
    if (model.nextStep[operation] === NONE) {
      const order = model.orderOf[operation];
      cost += orderCost(model, order, times.end[operation]);
      if (model.goal.tardyOrders > 0) {
        const late = Math.max(0, times.end[operation] - model.due[order]);
        const share = (GUIDE_SHARE * late) / (late + this.guideMinutes);
        cost += this.guide[operation] = model.goal.tardyOrders * model.weight[order] * share;
      }
    }
    this.cost[operation] = cost;
  }

  /** About what one more open minute would add to the operation's own cost. */
  slopeOf(operation: number): number {
    const { model } = this;
    if (model.nextStep[operation] !== NONE) return 0;
    const order = model.orderOf[operation];
    const late = this.times.end[operation] - model.due[order];
    let slope = model.goal.flowTime;
    if (late > LATE_TOLERANCE) {
      slope += model.goal.tardiness + (model.goal.tardyOrders * GUIDE_SHARE) / (late + this.guideMinutes);
    }
    return slope * model.weight[order] * this.stretch[this.lanes.machine[operation]];
  }

  /** The same for its part in the peak. */
  peakSlopeOf(operation: number): number {
    const { goal } = this.model;
    const slope =
      (operation === this.lastToEnd ? goal.makespan : 0) +
      (operation === this.mostLate ? goal.maxTardiness : 0);
    return slope * this.stretch[this.lanes.machine[operation]];
  }

  findPeak(): void {
    const { firstStep, due, orderCount, goal } = this.model;
    const { end } = this.times;
    let makespan = 0;
    let maxTardiness = 0;
    this.lastToEnd = this.mostLate = NONE;
    for (let order = 0; order < orderCount; order++) {
      const operation = firstStep[order + 1] - 1;
      if (end[operation] > makespan) {
        makespan = end[operation];
        this.lastToEnd = operation;
      }
      if (end[operation] - due[order] > maxTardiness) {
        maxTardiness = end[operation] - due[order];
        this.mostLate = operation;
      }
    }
    this.peak = goal.makespan * makespan + goal.maxTardiness * maxTardiness;
  }
}
