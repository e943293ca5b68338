import { mean } from "../../figures.ts";
import { boundLoads } from "../bounds/load-bound.ts";
import { LATE_TOLERANCE } from "../measures.ts";
import type { Anchor } from "../model/anchor.ts";
import { orderCost } from "../model/objective.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import type { StepTimes } from "../timing/step-times.ts";
import { ANNEALING } from "./parameters.ts";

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
  peak = NaN;
  lastToEnd = NONE;
  mostLate = NONE;

  /** By machine: wall-clock minutes for each open minute. And their median, which one long shutdown does not move. */
  readonly stretch: Float64Array;
  readonly typicalStretch: number;

  /** By option: its minutes, counted for more on the machines whose load sets the makespan. */
  readonly burden: Float64Array;

  private readonly guideMinutes: number;
  private makespan = NaN;
  private maxTardiness = NaN;
  /** Orders that end later, or are later, than this pay the guide. */
  private makespanAim = Infinity;
  private tardinessAim = Infinity;

  constructor(
    private readonly model: ShopModel,
    private readonly times: StepTimes,
    private readonly anchor: Anchor | undefined,
  ) {
    const { goal } = model;
    this.isPriced = Uint8Array.from(model.nextStep, (next) => Number(anchor !== undefined || next === NONE));
    this.cost = new Float64Array(model.operationCount);
    this.guide = new Float64Array(model.operationCount);
    this.isConvex =
      !anchor && goal.tardyOrders === 0 && !model.hasCalendars && !model.hasResources && !model.hasOverlap;
    this.hasPeak = goal.makespan + goal.maxTardiness > 0;
    this.burden = goal.makespan > 0 && model.hasAlternatives ? burdensOf(model) : model.minutes;
    const load = (model.meanMinutes * model.operationCount) / model.machineCount;
    this.stretch = Float64Array.from(model.optionsOn, ([option], machine) => {
      const openTime = model.terms[option]?.workTime ?? model.openTimes[machine];
      const from = openTime.nextOpen(model.availableFrom[machine]);
      return Math.max(1, (openTime.after(from, load) - from) / load || 1);
    });
    this.typicalStretch = this.stretch.toSorted()[this.stretch.length >> 1];
    this.guideMinutes = ANNEALING.lateGuideOperations * model.meanMinutes * this.typicalStretch;
  }

  /** Sets the guide a little below the peak found last. Every operation must then be priced again. */
  aimBelowPeak(): void {
    const margin = ANNEALING.peakGuideOperations * this.model.meanMinutes;
    this.makespanAim = this.makespan - margin;
    this.tardinessAim = Math.max(0, this.maxTardiness - margin);
  }

  price(operation: number): void {
    const { model, anchor, times } = this;
    let cost = anchor ? anchor.costOf(operation, times.option[operation], times.start[operation]) : 0;
    if (model.nextStep[operation] === NONE) {
      const { goal } = model;
      const order = model.orderOf[operation];
      const end = times.end[operation];
      const late = Math.max(0, end - model.due[order]);
      let guide = 0;
      if (goal.tardyOrders > 0) {
        guide =
          (goal.tardyOrders * model.weight[order] * ANNEALING.lateGuide * late) / (late + this.guideMinutes);
      }
      if (this.hasPeak) {
        const beyond =
          goal.makespan * Math.max(0, end - this.makespanAim) +
          goal.maxTardiness * Math.max(0, late - this.tardinessAim);
        guide += ANNEALING.peakGuide * beyond;
      }
      cost += orderCost(model, order, end) + (this.guide[operation] = guide);
    }
    this.cost[operation] = cost;
  }

  /** About what one more open minute would add to the operation's own cost. */
  slopeOf(operation: number): number {
    const { model, times } = this;
    if (model.nextStep[operation] !== NONE) return 0;
    const { goal } = model;
    const order = model.orderOf[operation];
    const late = times.end[operation] - model.due[order];
    let slope = goal.flowTime;
    if (late > LATE_TOLERANCE) {
      slope += goal.tardiness + (goal.tardyOrders * ANNEALING.lateGuide) / (late + this.guideMinutes);
    }
    slope *= model.weight[order];
    if (times.end[operation] > this.makespanAim) slope += ANNEALING.peakGuide * goal.makespan;
    if (late > this.tardinessAim) slope += ANNEALING.peakGuide * goal.maxTardiness;
    return slope * this.stretch[model.machineOf[times.option[operation]]];
  }

  /** The same for its part in the peak. */
  peakSlopeOf(operation: number): number {
    if (operation !== this.lastToEnd && operation !== this.mostLate) return 0;
    const { goal, machineOf } = this.model;
    const slope =
      (operation === this.lastToEnd ? goal.makespan : 0) +
      (operation === this.mostLate ? goal.maxTardiness : 0);
    return slope * this.stretch[machineOf[this.times.option[operation]]];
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
    this.makespan = makespan;
    this.maxTardiness = maxTardiness;
    this.peak = goal.makespan * makespan + goal.maxTardiness * maxTardiness;
  }
}

function burdensOf(model: ShopModel): Float64Array {
  const { weights } = boundLoads(model);
  const share = ANNEALING.scarcityShare / mean(weights);
  return model.minutes.map(
    (minutes, option) => minutes * (1 - ANNEALING.scarcityShare + share * weights[model.machineOf[option]]),
  );
}
