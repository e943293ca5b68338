import type { Anchor } from "../model/anchor.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import type { StepTimes } from "../timing/step-times.ts";
import { CriticalTree } from "./critical-tree.ts";
import { Prices } from "./prices.ts";
import type { TrialList } from "./trial-list.ts";

/**
 * What a live schedule costs, and what a trial would change.
 *
 * Most trials are bad, and are dropped long before their re-timing ends. Behind the changed part of the list the
 * old critical tree is still a set of paths, so each delay met so far will cost about its pressure. That forecast
 * is a true lower bound where prices are convex.
 */
export class Costs {
  readonly prices: Prices;
  readonly tree: CriticalTree;
  /** The objective plus the price of moves. */
  score = NaN;
  /** While a step breaks a rule, nothing counts but the minutes by which steps do. */
  misses = 0;

  /** For the next trial: the rise in cost to accept, and the price of each minute of work that it adds. */
  allowance = NaN;
  wastePrice = NaN;
  /** Of the trial so far. */
  forecast = NaN;

  private change = NaN;
  private waste = NaN;
  private missChange = NaN;
  /** By operation, in open minutes; 0 outside a trial, and in the extra place that stands for no parent. */
  private readonly delay: Float64Array;
  private readonly slope: Float64Array;
  private readonly keptCost: Float64Array;
  private readonly keptGuide: Float64Array;
  private keptPeak = NaN;
  private keptLastToEnd = NONE;
  private keptMostLate = NONE;

  constructor(
    private readonly model: ShopModel,
    private readonly times: StepTimes,
    private readonly kept: StepTimes,
    anchor: Anchor | undefined,
  ) {
    const size = model.operationCount;
    this.prices = new Prices(model, times, anchor);
    this.tree = new CriticalTree(size);
    this.delay = new Float64Array(size + 1);
    this.slope = new Float64Array(size);
    this.keptCost = new Float64Array(size);
    this.keptGuide = new Float64Array(size);
    this.allowance = this.wastePrice = 0;
  }

  priceAll(list: Int32Array): void {
    const { prices, times, tree } = this;
    prices.findPeak();
    this.keepPeak();
    this.score = prices.peak;
    this.misses = 0;
    for (let operation = 0; operation < list.length; operation++)
      if (times.miss[operation] > 0) this.misses++;
    tree.clear();
    for (let operation = 0; operation < list.length; operation++) {
      if (prices.isPriced[operation]) prices.price(operation);
      this.score +=
        prices.cost[operation] - prices.guide[operation] + this.model.goal.setupTime * times.setup[operation];
      this.keep(operation);
    }
    tree.update(list, 0, list.length - 1);
  }

  beginTrial(): void {
    this.change = this.waste = this.missChange = this.forecast = 0;
  }

  /** Accounts for an operation that has been timed again. False if it newly breaks a rule. */
  count(operation: number): boolean {
    const { model, times, kept, prices, delay, tree } = this;
    if (this.misses > 0) this.missChange += times.miss[operation] - kept.miss[operation];
    else if (times.miss[operation] > 0) return false;
    const option = times.option[operation];
    let change = model.goal.setupTime * (times.setup[operation] - kept.setup[operation]);
    let expected = -tree.pressure[operation] * delay[tree.parent[operation]];
    if (option !== kept.option[operation]) {
      const waste = this.wastePrice * (prices.burden[option] - prices.burden[kept.option[operation]]);
      this.waste += waste;
      expected += waste;
    }
    if (times.end[operation] !== kept.end[operation] && tree.pressure[operation] > 0) {
      delay[operation] = model.terms[option].workTime.openMinutes(kept.end[operation], times.end[operation]);
      expected += (tree.pressure[operation] - this.slope[operation]) * delay[operation];
    }
    if (prices.isPriced[operation]) {
      prices.price(operation);
      change += prices.cost[operation] - this.keptCost[operation];
    }
    this.change += change;
    this.forecast += change + expected;
    return true;
  }

  /** An operation that has overtaken its old parent was counted before that parent's delay was known. */
  countOvertaken(retimed: Int32Array, count: number, rank: Int32Array): void {
    const { parent, pressure } = this.tree;
    for (let at = 0; at < count; at++) {
      const operation = retimed[at];
      const delay = this.delay[parent[operation]];
      if (delay !== 0 && rank[parent[operation]] > rank[operation])
        this.forecast -= pressure[operation] * delay;
    }
  }

  /** Once the trial is timed in full. */
  isAffordable(): boolean {
    const { prices } = this;
    if (prices.hasPeak) {
      prices.findPeak();
      this.change += prices.peak - this.keptPeak;
    }
    return (this.misses > 0 ? this.missChange : this.change + this.waste) <= this.allowance;
  }

  /** Before the trial's times are kept. Pressures before the cursor are left out of date. */
  commit(retimed: Int32Array, count: number, { list, rank, last }: TrialList, cursor: number): void {
    const { prices, times, kept } = this;
    const wasRepairing = this.misses > 0;
    let reach = Math.max(last, rank[retimed[count - 1]]);
    this.score += this.change;
    for (let at = 0; at < count; at++) {
      const operation = retimed[at];
      if (prices.isPriced[operation]) this.score -= prices.guide[operation] - this.keptGuide[operation];
      if (wasRepairing) this.misses += Number(times.miss[operation] > 0) - Number(kept.miss[operation] > 0);
    }
    if (wasRepairing && this.misses === 0) return this.priceAll(list);
    for (let at = 0; at < count; at++) this.keep(retimed[at]);
    if (prices.hasPeak) {
      for (const operation of [this.keptLastToEnd, this.keptMostLate, prices.lastToEnd, prices.mostLate]) {
        if (operation === NONE) continue;
        this.setPressure(operation);
        reach = Math.max(reach, rank[operation]);
      }
      this.keepPeak();
    }
    this.tree.update(list, cursor, reach);
  }

  endTrial(retimed: Int32Array, count: number): void {
    for (let at = 0; at < count; at++) this.delay[retimed[at]] = 0;
  }

  private keep(operation: number): void {
    const { model, times, prices } = this;
    if (prices.isPriced[operation]) {
      this.keptCost[operation] = prices.cost[operation];
      this.keptGuide[operation] = prices.guide[operation];
      this.slope[operation] = prices.slopeOf(operation);
    }
    const cause = times.cause[operation];
    const waitsForResource =
      model.hasResources && cause !== times.previous[operation] && !model.before.joins(operation, cause);
    this.tree.attach(operation, cause, waitsForResource);
    this.setPressure(operation);
  }

  private setPressure(operation: number): void {
    const pressure =
      this.misses > 0
        ? Number(this.times.miss[operation] > 0)
        : this.slope[operation] + this.prices.peakSlopeOf(operation);
    this.tree.setOwnPressure(operation, pressure);
  }

  private keepPeak(): void {
    this.keptPeak = this.prices.peak;
    this.keptLastToEnd = this.prices.lastToEnd;
    this.keptMostLate = this.prices.mostLate;
  }
}
