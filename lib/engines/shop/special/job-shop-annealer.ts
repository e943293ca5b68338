// Annealing for the classic job shop with summed tardiness or flow time. In a small, busy shop almost any move
// shifts much of what follows, and one branch-free pass in whole ticks beats finding out what has shifted.
import { mean } from "../../figures.ts";
import type { Random } from "../../search/random.ts";
import { orderCost } from "../model/objective.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { larger, Ticks } from "./ticks.ts";
import { BestInTicks } from "./best-in-ticks.ts";
import { temperatureAt, type LocalSearch } from "../search/local-search.ts";
import { Lanes } from "./lanes.ts";

/** The tuning numbers of this search. */
export const JOB_SHOP = {
  mostOperations: 1000,
  movesPerBatch: 500,
  /** The length of a run that is worth beginning, in moves for each pair of operations. */
  movesPerPair: 0.13,
  /** Temperatures, in units of `unitCost`. The more orders queue for each machine, the hotter a run may begin. */
  cold: 0.25,
  hottest: 4,
};

export class JobShopAnnealer implements LocalSearch {
  readonly usefulIterations: number;

  private readonly lanes: Lanes;
  private readonly ticks: Ticks;
  /** By node, in ticks. Outside a trial `trialEnd` equals `end`. */
  private readonly length: Int32Array;
  private readonly end: Int32Array;
  private readonly trialEnd: Int32Array;
  /** By node: what a tick of delay costs, over all work that waits for it. */
  private readonly pressure: Float64Array;
  /** By order. */
  private readonly due: Int32Array;
  /** The operations under pressure that wait for their machine. */
  private readonly blocked: Int32Array;
  private blockedCount = 0;
  private readonly best: BestInTicks;
  private readonly unitCost: number;
  private readonly hot: number;
  /** Costs are divided by this, so that they keep the scale of the pressures. */
  private readonly wallPerOpenMinute: number;
  private readonly stretch = new Int32Array(8);
  private allowance = 0;
  private cost = 0;
  private bestCost = Infinity;
  private heat = 1;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
  ) {
    const { size, nodeCount } = (this.lanes = new Lanes(model));
    const ticks = (this.ticks = new Ticks(model));
    this.length = new Int32Array(nodeCount);
    this.length.set(ticks.lengths);
    this.end = new Int32Array(nodeCount);
    this.end.set(ticks.origins, size);
    this.trialEnd = this.end.slice();
    this.pressure = new Float64Array(nodeCount);
    this.due = Int32Array.from(model.due, (due) => ticks.readingAt(ticks.anyMachine, due));
    this.blocked = new Int32Array(size + 1);
    this.best = new BestInTicks(model, this.lanes);
    this.unitCost =
      mean(model.weight) * (model.goal.tardiness + model.goal.flowTime) * model.meanMinutes * ticks.perMinute;
    this.usefulIterations = Math.max(JOB_SHOP.movesPerBatch, JOB_SHOP.movesPerPair * size ** 2);
    const load = (model.meanMinutes * size) / model.machineCount;
    const openTime = model.openTimes[ticks.anyMachine];
    this.wallPerOpenMinute = (openTime.after(0, load) - openTime.nextOpen(0)) / load;
    this.hot = Math.min(JOB_SHOP.hottest, Math.max(1, (0.7 * model.orderCount) / model.machineCount));
  }

  get bestScore(): number {
    return this.best.score();
  }

  bestSequencing(): Sequencing {
    return this.best.sequencing();
  }

  begin(start: Sequencing, heat: number): void {
    this.lanes.load(start);
    this.heat = heat;
    this.keep(0);
    this.saveBest();
  }

  advance(done: number): number {
    const { random, blocked, lanes } = this;
    const { previous, next, stepBefore, stepAfter, size } = lanes;
    const temperature = this.unitCost * temperatureAt(done, this.heat, JOB_SHOP.cold, this.hot);
    for (let move = 0; move < JOB_SHOP.movesPerBatch && this.blockedCount > 0; move++) {
      // One draw gives the operation, the direction, and how many more operations the move passes.
      const bits = (random.next() * 2 ** 30) | 0;
      let last = blocked[((bits & 0xffff) * this.blockedCount) >> 16];
      let first = previous[last];
      const isEarlier = (bits & 0x10000) === 0;
      for (let more = bits >> 17; (more & 7) < 3 && more > 0; more >>= 3) {
        if (isEarlier && previous[first] < size) first = previous[first];
        else if (!isEarlier && next[last] < size) last = next[last];
      }
      if (isEarlier ? this.mayLeadTo(first, stepBefore[last]) : this.mayLeadTo(stepAfter[first], last))
        continue;
      this.allowance = -temperature * Math.log(1 - random.next());
      if (this.looksAffordable(first, last, isEarlier)) this.tryMove(first, last, isEarlier);
    }
    return JOB_SHOP.movesPerBatch;
  }

  /**
   * Times the stretch from `first` to `last` with `last` moved to its front, or else `first` to its back, and
   * forecasts the cost from the pressure on what follows. The times stay in `trialEnd` if the forecast passes.
   */
  private looksAffordable(first: number, last: number, isEarlier: boolean): boolean {
    const { end, trialEnd, length, stretch } = this;
    const { previous, next, stepBefore } = this.lanes;
    let count = 0;
    if (isEarlier) stretch[count++] = last;
    for (let at = isEarlier ? first : next[first]; at !== last; at = next[at]) stretch[count++] = at;
    if (!isEarlier) {
      stretch[count++] = last;
      stretch[count++] = first;
    }
    let time = end[previous[first]];
    let forecast = 0;
    for (let at = 0; at < count; at++) {
      const operation = stretch[at];
      time = trialEnd[operation] = (larger(time, end[stepBefore[operation]]) + length[operation]) | 0;
      forecast += this.forecastAlongRoute(operation, time);
    }
    if (forecast + this.forecastAt(next[last], end[last], time) <= this.allowance) return true;
    for (let at = 0; at < count; at++) trialEnd[stretch[at]] = end[stretch[at]];
    return false;
  }

  /** The list need not be sorted again for a trial, as the stretch's new ends are already in place. */
  private tryMove(first: number, last: number, isEarlier: boolean): void {
    const { lanes } = this;
    const { previous, next } = lanes;
    const before = previous[first];
    const behind = next[last];
    // Either way, the part of the stretch from `cut` on changes places with the part before it.
    const cut = isEarlier ? last : next[first];
    const beforeCut = previous[cut];
    const from = lanes.rank[first];
    previous[cut] = before;
    previous[first] = last;
    previous[behind] = beforeCut;
    const isAccepted = this.retime(from) - this.cost <= this.allowance;
    previous[cut] = beforeCut;
    previous[first] = before;
    previous[behind] = last;
    if (!isAccepted) return this.trialEnd.set(this.end);

    // Without alternatives, an operation's option has the operation's own number.
    const isMoved = isEarlier ? lanes.move(last, last, before) : lanes.move(first, first, last);
    if (!isMoved) return this.trialEnd.set(this.end);
    // A trial that passes several operations later may have used an end that has since come forward.
    this.keep(cut === last ? lanes.size : from);
  }

  private forecastAlongRoute(operation: number, newEnd: number): number {
    const after = this.lanes.stepAfter[operation];
    if (after < this.lanes.size) return this.forecastAt(after, this.end[operation], newEnd);
    return this.pressure[after] * (newEnd - this.end[operation]);
  }

  /** A successor that waited for the old end follows it either way; another only gives way. */
  private forecastAt(successor: number, oldEnd: number, newEnd: number): number {
    const start = this.end[successor] - this.length[successor];
    return this.pressure[successor] * (start === oldEnd ? newEnd - start : larger(0, newEnd - start));
  }

  /** False only where the times show that no path leads from one node to the other. */
  private mayLeadTo(from: number, to: number): boolean {
    const { end, length, lanes } = this;
    if (from >= lanes.size || to >= lanes.size) return false;
    return from === to || (end[from] <= end[to] - length[to] && lanes.rank[from] < lanes.rank[to]);
  }

  /** Re-times `trialEnd` from a rank on, and returns its cost less a constant. */
  private retime(from: number): number {
    const { trialEnd, length, due } = this;
    const { list, previous, stepBefore, size } = this.lanes;
    for (let rank = from; rank < size; rank++) {
      const operation = list[rank];
      trialEnd[operation] =
        larger(trialEnd[previous[operation]], trialEnd[stepBefore[operation]]) + length[operation];
    }
    if (this.model.hasCalendars) return this.costOnWallClock();
    const { firstStep, weight, goal } = this.model;
    let tardiness = 0;
    let flowTime = 0;
    for (let order = 0; order < due.length; order++) {
      const completion = trialEnd[firstStep[order + 1] - 1];
      tardiness += weight[order] * larger(0, completion - due[order]);
      flowTime += weight[order] * completion;
    }
    return goal.tardiness * tardiness + goal.flowTime * flowTime;
  }

  private costOnWallClock(): number {
    const { model, ticks, trialEnd } = this;
    let cost = 0;
    for (let order = 0; order < model.orderCount; order++) {
      cost += orderCost(model, order, ticks.firstTimeAt(ticks.anyMachine, trialEnd[model.lastStep(order)]));
    }
    return (cost * ticks.perMinute) / this.wallPerOpenMinute;
  }

  private keep(retimeFrom: number): void {
    this.cost = this.retime(retimeFrom);
    this.end.set(this.trialEnd);
    this.findBlocked();
    if (this.cost < this.bestCost) this.saveBest();
  }

  private saveBest(): void {
    this.bestCost = this.cost;
    this.best.save();
  }

  /** Passes each order's slope back along its critical path. An order's source node holds its own slope. */
  private findBlocked(): void {
    const { end, pressure, blocked, due } = this;
    const { list, previous, stepBefore, stepAfter, size } = this.lanes;
    const { firstStep, weight, goal } = this.model;
    pressure.fill(0);
    for (let order = 0; order < due.length; order++) {
      const last = firstStep[order + 1] - 1;
      pressure[last] = pressure[stepAfter[last]] =
        weight[order] * (goal.flowTime + (end[last] > due[order] ? goal.tardiness : 0));
    }
    let count = 0;
    for (let rank = size - 1; rank >= 0; rank--) {
      const operation = list[rank];
      const passed = pressure[operation];
      if (passed === 0) continue;
      const onMachine = previous[operation];
      const onRoute = stepBefore[operation];
      const waitsForMachine = (end[onRoute] - end[onMachine]) >> 31;
      const parent = onRoute ^ ((onRoute ^ onMachine) & waitsForMachine);
      if (parent >= size) continue;
      pressure[parent] += passed;
      blocked[count] = operation;
      count -= waitsForMachine;
    }
    this.blockedCount = count;
  }
}
