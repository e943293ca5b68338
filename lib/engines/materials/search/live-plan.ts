// A plan whose cost follows every change, and whose changes can be taken back.
import { FREE, toQuantities, type Instance, type Item, type Load, type Quantities } from "../instance.ts";
import { NOTHING, type MaterialsDecisions } from "../plan.ts";
import { lastPlannedPeriod } from "../replanning.ts";

/** Less than this is round-off, in hours or units. It is well within what the evaluator forgives. */
export const SLACK = 1e-4;

export interface Stability {
  baseline: MaterialsDecisions;
  price: number;
}

/**
 * The plan may overload resources and lack parts: `excess` weighs that, and is 0 in a valid plan. After `setOrder`,
 * the item and its parts are out of date until `settle` has been called on each, parents first, as `nextChanged` gives them.
 */
export class LivePlan {
  /** By `item.row + period`. */
  readonly starts: Quantities;
  readonly used: Float64Array;
  /** How much of the demand so far and the safety stock is there, or must be. */
  readonly served: Float64Array;
  /** By `resource.row + period`. */
  readonly load: Float64Array;
  /** By `group.row + period`: how many members are ordered. */
  readonly members: Float64Array;
  /** By item: the most that it lacks in any period. */
  readonly shortage: Float64Array;
  /** What an hour too many, by `resource.row + period`, and a unit too few, by item, add to the excess. */
  readonly hourWeights: Float64Array;
  readonly unitWeights: Float64Array;
  /** The resource and period of the last overload that this change caused, or -1. */
  lastOverload = -1;

  /** All of the above that changes, so that one journal serves. */
  private readonly cells: Float64Array;
  private readonly stockCosts: Float64Array;
  /** The cost, the excess, and the number of overloads and shortages. */
  private readonly totals: Float64Array;
  private readonly offsets: Record<
    "used" | "served" | "load" | "members" | "shortage" | "stockCosts",
    number
  >;
  private journalCells = new Int32Array(1024);
  private journalValues = new Float64Array(1024);
  private journalSize = 0;
  private readonly keptTotals = new Float64Array(3);
  /** A bit for each item that is out of date. */
  private readonly changed: Int32Array;
  private firstChanged = 0;
  private readonly free: Float64Array;
  private readonly shippable: Float64Array;
  private readonly baseline?: { starts: Quantities; reach: number; price: number };

  constructor(
    readonly instance: Instance,
    stability?: Stability,
  ) {
    const { items, resources, groups, periods } = instance;
    const size = items.length * periods;
    const sizes = [
      size,
      size,
      size,
      resources.length * periods,
      groups.length * periods,
      items.length,
      items.length,
      3,
    ];
    this.cells = new Float64Array(sizes.reduce((a, b) => a + b));
    let end = 0;
    const lists = sizes.map((length) => this.cells.subarray(end, (end += length)));
    [
      this.starts,
      this.used,
      this.served,
      this.load,
      this.members,
      this.shortage,
      this.stockCosts,
      this.totals,
    ] = lists;
    const [, used, served, load, members, shortage, stockCosts] = lists.map((list) => list.byteOffset / 8);
    this.offsets = { used, served, load, members, shortage, stockCosts };
    this.hourWeights = new Float64Array(this.load.length).fill(1);
    this.unitWeights = new Float64Array(items.length).fill(1);
    this.changed = new Int32Array((items.length >> 5) + 1);
    [this.free, this.shippable] = [new Float64Array(periods), new Float64Array(periods)];
    if (stability && stability.price > 0) {
      const { baseline, price } = stability;
      this.baseline = { starts: toQuantities(instance, baseline), reach: lastPlannedPeriod(baseline), price };
    }
    this.adopt(new Float64Array(size));
  }

  /** The objective, and the price of moves from the baseline. */
  get cost(): number {
    return this.totals[0];
  }

  get excess(): number {
    return this.totals[1];
  }

  get isValid(): boolean {
    return this.totals[2] === 0;
  }

  /** Starts afresh from these quantities and the pins, which clears the round-off of earlier changes and applies new weights. */
  adopt(quantities: Quantities): void {
    const { items, periods } = this.instance;
    const given = quantities.slice();
    this.cells.fill(0);
    this.totals[0] = this.baseline?.starts.reduce((cost, _, cell) => cost + this.movePrice(cell, 0), 0) ?? 0;
    for (const item of items) {
      for (let t = 0; t < periods; t++)
        this.setOrder(item, t, item.fixed[t] === FREE ? given[item.row + t] : item.fixed[t]);
      this.settle(item);
      this.journalSize = 0;
    }
    this.keep();
  }

  setOrder(item: Item, t: number, quantity: number): void {
    const { cells, offsets, totals } = this;
    const before = cells[item.row + t];
    const change = quantity - before;
    if (change === 0) return;
    const setUp = Number(quantity > NOTHING) - Number(before > NOTHING);
    this.write(item.row + t, quantity);
    this.markChanged(item.index);
    totals[0] += item.unitCost * change + item.orderCost * setUp;
    if (this.baseline)
      totals[0] += this.movePrice(item.row + t, quantity) - this.movePrice(item.row + t, before);
    this.addLoads(item.loads, t, change, setUp);
    for (const part of item.parts) {
      const cell = offsets.used + part.item.row + t;
      this.write(cell, cells[cell] + part.quantity[t] * change);
      this.markChanged(part.item.index);
    }
    if (setUp === 0) return;
    for (const group of item.groups) {
      const cell = offsets.members + group.row + t;
      this.write(cell, cells[cell] + setUp);
      if (cells[cell] !== (setUp > 0 ? 1 : 0)) continue;
      totals[0] += group.orderCost * setUp;
      this.addLoads(group.loads, t, 0, setUp);
    }
  }

  /** The first item that is out of date. */
  nextChanged(): Item | undefined {
    const { changed } = this;
    for (; this.firstChanged < changed.length; this.firstChanged++) {
      const bits = changed[this.firstChanged];
      if (bits !== 0) return this.instance.items[32 * this.firstChanged + 31 - Math.clz32(bits & -bits)];
    }
    return undefined;
  }

  /** Brings the item's stock, backlog and shortage up to date, by the evaluator's rules. */
  settle(item: Item): void {
    const { starts, used, served, free, shippable, offsets, totals } = this;
    const { row, index, leadTime, supply, demand, safetyStock, backlogCost, mayWait } = item;
    const periods = free.length;
    for (let t = 0, net = 0; t < periods; t++) {
      net += (t >= leadTime ? starts[row + t - leadTime] : 0) - used[row + t];
      free[t] = supply[t] + net;
    }
    if (mayWait) {
      for (let t = periods - 1, least = Infinity; t >= 0; t--) {
        if (free[t] < least) least = free[t];
        shippable[t] = Math.max(0, Math.min(demand[t], least));
      }
    }
    const shipped = mayWait ? shippable : demand;
    let held = 0;
    let late = 0;
    let below = 0;
    let lacking = 0;
    for (let t = 0; t < periods; t++) {
      let stock = free[t] - shipped[t];
      if (stock < 0) {
        if (-stock > lacking) lacking = -stock;
        stock = 0;
      }
      held += stock;
      late += backlogCost[t] * (demand[t] - shipped[t]);
      if (stock < safetyStock[t]) below += safetyStock[t] - stock;
      const now = shipped[t] + (stock < safetyStock[t] ? stock : safetyStock[t]);
      if (now !== served[row + t]) this.write(offsets.served + row + t, now);
    }
    const cost = item.holdingCost * held + late + item.belowSafetyCost * below;
    totals[0] += cost - this.stockCosts[index];
    this.write(offsets.stockCosts + index, cost);
    if (lacking <= SLACK) lacking = 0;
    if (lacking !== this.shortage[index]) {
      this.addExcess(this.shortage[index], lacking, this.unitWeights[index]);
      this.write(offsets.shortage + index, lacking);
    }
    this.changed[index >> 5] &= ~(1 << (index & 31));
  }

  keep(): void {
    if (this.isValid) this.totals[1] = 0;
    this.keptTotals.set(this.totals);
    this.journalSize = 0;
    this.lastOverload = -1;
  }

  /** Keeps a change that lessens the excess, or leaves it and costs at most `allowance` more. Undoes any other. */
  keepIfBetter(allowance: number): void {
    const [cost, excess, faults] = this.keptTotals;
    const isNoWorse = faults === 0 ? this.isValid : this.excess <= excess + 1e-12;
    if (isNoWorse && (this.cost <= cost + allowance || this.excess < excess - 1e-9)) this.keep();
    else this.undo();
  }

  /** The item's stock at the end of each period if all that it now serves is kept. It is negative where it is short. */
  spareStock({ row, leadTime, supply }: Item, spare: Float64Array): Float64Array {
    for (let t = 0, net = 0; t < spare.length; t++) {
      net += (t >= leadTime ? this.starts[row + t - leadTime] : 0) - this.used[row + t];
      spare[t] = supply[t] + net - this.served[row + t];
    }
    return spare;
  }

  /** Goes back to the plan that was last kept. */
  undo(): void {
    const { cells, journalCells, journalValues } = this;
    for (let entry = this.journalSize - 1; entry >= 0; entry--)
      cells[journalCells[entry]] = journalValues[entry];
    this.totals.set(this.keptTotals);
    this.changed.fill(0);
    this.journalSize = 0;
    this.lastOverload = -1;
  }

  private movePrice(cell: number, quantity: number): number {
    const { starts, reach, price } = this.baseline!;
    return cell % this.free.length < reach && Math.abs(quantity - starts[cell]) > 1e-3 ? price : 0;
  }

  private addLoads(loads: readonly Load[], t: number, change: number, setUp: number): void {
    for (const { resource, perUnit, setup } of loads) {
      const cell = resource.row + t;
      const before = this.load[cell];
      const after = before + perUnit * change + setup * setUp;
      this.write(this.offsets.load + cell, after);
      const regular = resource.hours[t];
      if (before <= regular && after <= regular) continue;
      this.totals[0] += resource.overtimeCost * (Math.max(after, regular) - Math.max(before, regular));
      const most = resource.mostHours[t];
      this.addExcess(
        before > most + SLACK ? before - most : 0,
        after > most + SLACK ? after - most : 0,
        this.hourWeights[cell],
      );
      if (after > most + SLACK && after > before) this.lastOverload = cell;
    }
  }

  private addExcess(before: number, after: number, weight: number): void {
    this.totals[1] += weight * (after - before);
    this.totals[2] += Number(after > 0) - Number(before > 0);
  }

  private markChanged(index: number): void {
    this.changed[index >> 5] |= 1 << (index & 31);
    if (index >> 5 < this.firstChanged) this.firstChanged = index >> 5;
  }

  private write(cell: number, value: number): void {
    if (this.journalSize === this.journalCells.length) {
      const [cells, values] = [new Int32Array(2 * this.journalSize), new Float64Array(2 * this.journalSize)];
      cells.set(this.journalCells);
      values.set(this.journalValues);
      [this.journalCells, this.journalValues] = [cells, values];
    }
    this.journalCells[this.journalSize] = cell;
    this.journalValues[this.journalSize++] = this.cells[cell];
    this.cells[cell] = value;
  }
}
