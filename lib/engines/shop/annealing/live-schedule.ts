import type { Anchor } from "../model/anchor.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { CriticalTree } from "./critical-tree.ts";
import { Lanes } from "./lanes.ts";
import { Prices } from "./prices.ts";
import { ON_CALENDAR, PLAIN, Times } from "./times.ts";

/** What a change costs apart from its re-timing, in operations re-timed. */
const WORK_PER_DECISION = 8;

/**
 * A schedule that prices a change by re-timing only the operations that the change reaches.
 * Change `lanes`, or call `hold`; then `decide` keeps the change or takes it back.
 *
 * Most changes are bad, and are dropped long before the re-timing ends. Beyond the changed links, the old
 * critical tree is still a set of paths, so each delay met so far will cost at least its pressure. That forecast
 * only rises as re-timing goes on, and is a true lower bound where prices are convex.
 */
export class LiveSchedule {
  readonly lanes: Lanes;
  readonly times: Times;
  readonly prices: Prices;
  readonly tree: CriticalTree;

  /** The objective plus the price of moves. */
  score = 0;
  /** While a pin is missed, nothing counts but the minutes by which pins are missed. */
  missedPins = 0;
  /** For the next `decide`: the rise in cost to accept, and whether the forecast may drop the change. */
  allowance = 0;
  trustsForecast = true;
  /** Operations re-timed so far: a measure of effort that does not depend on the clock. */
  work = 0;

  private readonly keptEnd: Float64Array;
  private readonly keptOwnEnd: Float64Array;
  private readonly keptCost: Float64Array;
  private readonly keptGuide: Float64Array;
  private readonly keptMiss: Float64Array;
  private readonly keptNotBefore: Float64Array;
  private readonly slope: Float64Array;
  private keptPeak = 0;
  private keptLastToEnd = NONE;
  private keptMostLate = NONE;

  /** One bit for each rank that waits to be re-timed. */
  private readonly pending: Int32Array;
  private readonly retimed: Int32Array;
  private retimedCount = 0;
  private firstPending = 0;
  private change = 0;
  private missChange = 0;

  constructor(
    readonly model: ShopModel,
    readonly anchor?: Anchor,
  ) {
    const lanes = (this.lanes = new Lanes(model));
    this.times = new Times(model, lanes, anchor !== undefined);
    this.prices = new Prices(model, lanes, this.times, anchor);
    this.tree = new CriticalTree(lanes);
    this.keptEnd = this.times.end.slice();
    this.keptOwnEnd = model.hasCalendars ? this.times.ownEnd.slice() : this.keptEnd;
    this.keptCost = new Float64Array(lanes.size);
    this.keptGuide = new Float64Array(lanes.size);
    this.keptMiss = new Float64Array(lanes.size);
    this.keptNotBefore = new Float64Array(lanes.size);
    this.slope = new Float64Array(lanes.size);
    this.pending = new Int32Array(Math.ceil(lanes.size / 32) + 1);
    this.retimed = new Int32Array(lanes.size);
  }

  /** Without an anchor there is no reason to hold work back, and `notBefore` is ignored. */
  load(sequencing: Sequencing): void {
    const { lanes, times, prices } = this;
    lanes.load(sequencing);
    times.notBefore.fill(0);
    if (this.anchor && sequencing.notBefore) times.notBefore.set(sequencing.notBefore);
    this.keptNotBefore.set(times.notBefore.subarray(0, lanes.size));
    this.score = this.missedPins = 0;
    for (const operation of lanes.list) {
      times.refresh(operation);
      times.timeInFull(operation);
      prices.price(operation);
      this.score +=
        prices.cost[operation] - prices.guide[operation] + this.model.goal.setupTime * times.setup[operation];
      this.missedPins += Number(times.pinMiss[operation] > 0);
    }
    prices.findPeak();
    this.score += prices.peak;
    for (const operation of lanes.list) this.keep(operation);
    this.keepPeak();
    this.tree.update();
  }

  /** Copies the present decisions into arrays that are already there. */
  saveTo(target: Required<Sequencing>): void {
    this.lanes.saveTo(target);
    if (this.anchor) target.notBefore.set(this.keptNotBefore);
  }

  hold(operation: number, notBefore: number): void {
    if (this.times.notBefore[operation] === notBefore) return;
    this.times.notBefore[operation] = notBefore;
    this.lanes.touch(operation);
  }

  /** How much more work the trial has for the machines that it chooses. */
  addedMinutes(): number {
    const { lanes, model, times } = this;
    let added = 0;
    for (let at = 0; at < lanes.touchedCount; at++) {
      const operation = lanes.touched[at];
      added += model.minutes[lanes.option[operation]] - times.minutes[operation];
    }
    return added;
  }

  /** Keeps the trial if it is possible and costs no more than `allowance`; otherwise takes it back. */
  decide(): boolean {
    const { lanes, prices } = this;
    this.work += WORK_PER_DECISION;
    if (lanes.touchedCount === 0) return false;
    this.retimedCount = 0;
    let accepted = lanes.settle() && this.retime();
    if (accepted && prices.hasPeak) {
      prices.findPeak();
      this.change += prices.peak - this.keptPeak;
    }
    accepted &&= (this.missedPins > 0 ? this.missChange : this.change) <= this.allowance;
    this.work += this.retimedCount;
    if (accepted) this.commit();
    else this.rollBack();
    lanes.close();
    return accepted;
  }

  /** Marks the touched operations, and returns the last rank at which the old tree may not hold. */
  private beginRetiming(): number {
    const { lanes, times, pending, model } = this;
    const { rank, size } = lanes;
    let lastChanged = 0;
    this.change = this.missChange = 0;
    this.firstPending = size;
    for (let at = 0; at < lanes.touchedCount; at++) {
      const operation = lanes.touched[at];
      const formerSetup = times.setup[operation];
      times.refresh(operation);
      this.change += model.goal.setupTime * (times.setup[operation] - formerSetup);
      if (model.hasCalendars) this.readOwnClock(operation);
      pending[rank[operation] >> 5] |= 1 << rank[operation];
      this.firstPending = Math.min(this.firstPending, rank[operation]);
      const parent = this.tree.parent[operation];
      lastChanged = Math.max(lastChanged, rank[operation], parent < size ? rank[parent] : 0);
    }
    return this.trustsForecast && this.missedPins === 0 ? lastChanged : size;
  }

  /** False as soon as the trial is known to be too costly, or to miss a pin. */
  private retime(): boolean {
    const lastChanged = this.beginRetiming();
    const { pending, retimed, times, prices, keptEnd, keptOwnEnd, keptCost, slope, allowance } = this;
    const { list, rank, previous, next, stepBefore, stepAfter } = this.lanes;
    const { way, end, ownEnd, setup, lag, minutes } = times;
    const { parent, pressure } = this.tree;
    const { isPriced, cost } = prices;
    let change = this.change;
    let forecast = change;
    let count = 0;
    let isBeyondChanges = false;

    for (let word = this.firstPending >> 5; word < pending.length - 1; word++) {
      for (let bits = pending[word]; bits !== 0; bits = pending[word]) {
        const place = 32 * word + 31 - Math.clz32(bits & -bits);
        if (place > lastChanged) {
          if (!isBeyondChanges) forecast -= this.pressureOnLaterParents();
          isBeyondChanges = true;
          if (forecast > allowance + 1e-9) return this.abandon(word, count);
        }
        pending[word] = bits & (bits - 1);
        const operation = list[place];
        retimed[count++] = operation;

        if (way[operation] === PLAIN) {
          const free = end[previous[operation]] + setup[operation];
          const ready = end[stepBefore[operation]] + lag[operation];
          end[operation] = (free > ready ? free : ready) + minutes[operation];
        } else if (way[operation] === ON_CALENDAR) {
          times.timeOnCalendar(operation);
        } else {
          times.timeInFull(operation);
          if (this.missedPins === 0 && times.pinMiss[operation] > 0) return this.abandon(word, count);
          this.missChange += times.pinMiss[operation] - this.keptMiss[operation];
        }

        const delay = ownEnd[operation] - keptOwnEnd[operation];
        const above = parent[operation];
        forecast += pressure[operation] * (delay - ownEnd[above] + keptOwnEnd[above]);
        if (isPriced[operation]) {
          prices.price(operation);
          change += cost[operation] - keptCost[operation];
          forecast += cost[operation] - keptCost[operation] - slope[operation] * delay;
        }
        if (end[operation] !== keptEnd[operation]) {
          const behind = rank[next[operation]];
          const after = rank[stepAfter[operation]];
          pending[behind >> 5] |= 1 << behind;
          pending[after >> 5] |= 1 << after;
        }
      }
    }
    this.retimedCount = count;
    this.change = change;
    return true;
  }

  /** An operation that has overtaken its old parent was re-timed before that parent's delay was known. */
  private pressureOnLaterParents(): number {
    const { lanes, tree } = this;
    let total = 0;
    for (let at = 0; at < lanes.touchedCount; at++) {
      const operation = lanes.touched[at];
      const parent = tree.parent[operation];
      if (lanes.rank[parent] < lanes.rank[operation]) continue;
      total += tree.pressure[operation] * (this.times.ownEnd[parent] - this.keptOwnEnd[parent]);
    }
    return total;
  }

  private abandon(word: number, retimedCount: number): boolean {
    this.pending.fill(0, word);
    this.retimedCount = retimedCount;
    return false;
  }

  /** After a change of machine, the kept end must be read on the new machine's clock. */
  private readOwnClock(operation: number): void {
    const reading = this.model.openTimes[this.lanes.machine[operation]].ownClock(this.keptEnd[operation]);
    if (Math.abs(reading - this.keptOwnEnd[operation]) < 1e-6) return;
    this.times.ownEnd[operation] = this.keptOwnEnd[operation] = reading;
  }

  private rollBack(): void {
    const { lanes, times, retimed, keptEnd, keptOwnEnd } = this;
    const { end, ownEnd } = times;
    for (let at = 0; at < this.retimedCount; at++) {
      const operation = retimed[at];
      end[operation] = keptEnd[operation];
      ownEnd[operation] = keptOwnEnd[operation];
    }
    if (this.model.hasPins) {
      for (let at = 0; at < this.retimedCount; at++) times.pinMiss[retimed[at]] = this.keptMiss[retimed[at]];
    }
    lanes.undo();
    for (let at = 0; at < lanes.touchedCount; at++) {
      const operation = lanes.touched[at];
      times.refresh(operation);
      times.notBefore[operation] = this.keptNotBefore[operation];
      if (this.model.hasCalendars) this.readOwnClock(operation);
    }
  }

  private commit(): void {
    const { retimed, prices, times } = this;
    const wasMending = this.missedPins > 0;
    this.score += this.change;
    for (let at = 0; at < this.retimedCount; at++) {
      const operation = retimed[at];
      if (prices.isPriced[operation]) this.score -= prices.guide[operation] - this.keptGuide[operation];
      if (wasMending)
        this.missedPins += Number(times.pinMiss[operation] > 0) - Number(this.keptMiss[operation] > 0);
      this.keep(operation);
    }
    if (wasMending && this.missedPins === 0) {
      for (let operation = 0; operation < this.lanes.size; operation++) this.rehang(operation);
    }
    if (prices.hasPeak) this.keepPeak();
    this.tree.update();
    this.work += this.retimedCount;
  }

  private keep(operation: number): void {
    const { times, prices } = this;
    this.keptEnd[operation] = times.end[operation];
    this.keptOwnEnd[operation] = times.ownEnd[operation];
    this.keptMiss[operation] = times.pinMiss[operation];
    this.keptNotBefore[operation] = times.notBefore[operation];
    if (prices.isPriced[operation]) {
      this.keptCost[operation] = prices.cost[operation];
      this.keptGuide[operation] = prices.guide[operation];
      this.slope[operation] = prices.slopeOf(operation);
    }
    this.rehang(operation);
  }

  private keepPeak(): void {
    const { lastToEnd, mostLate, peak } = this.prices;
    this.rehang(this.keptLastToEnd);
    this.rehang(this.keptMostLate);
    this.rehang((this.keptLastToEnd = lastToEnd));
    this.rehang((this.keptMostLate = mostLate));
    this.keptPeak = peak;
  }

  private rehang(operation: number): void {
    if (operation === NONE) return;
    let pressure = this.slope[operation];
    if (this.missedPins > 0) pressure = Number(this.keptMiss[operation] > 0);
    else if (this.prices.hasPeak) pressure += this.prices.peakSlopeOf(operation);
    this.tree.hang(operation, this.times.waitsFor(operation), pressure);
  }
}
