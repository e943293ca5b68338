import type { Instance, Line } from "../instance.ts";
import { EMPTY, FIRST_HELD, ITEM, SETUP_ONLY, type HeldLots } from "./entries.ts";

const TOLERANCE = 5e-4;

/** Works out what one block's entries amount to. The fields describe the block that was read last. */
export class BlockReader {
  /** The lots in running order, with the least and the most that each can make. */
  count: number = 0;
  readonly item: Int32Array;
  readonly slot: Int32Array;
  readonly least: Float64Array;
  readonly most: Float64Array;
  closingSetup: number = 0;
  /** What the run that is going on at the block's end must still make to reach its minimum. */
  owed: number = 0;
  /** The hours that the changeovers take. Flexible timing only. */
  changeoverHours: number = 0;
  /** The changeovers and the priced moves. */
  cost: number = 0;
  /** How badly the block breaks rules that no choice of quantities can mend; 0 when it breaks none. */
  faults: number = 0;

  private pinned = 0;
  private kept = 0;
  private lastKeptSlot = -1;

  constructor(
    private readonly instance: Instance,
    private readonly held: HeldLots,
    private readonly cells: Int32Array,
  ) {
    this.item = new Int32Array(instance.slots);
    this.slot = new Int32Array(instance.slots);
    this.least = new Float64Array(instance.slots);
    this.most = new Float64Array(instance.slots);
  }

  read(block: number, line: Line, period: number, openingSetup: number, owed: number, length: number): void {
    const { instance } = this;
    this.count = this.pinned = this.kept = 0;
    this.cost = this.faults = this.changeoverHours = 0;
    this.lastKeptSlot = -1;
    this.closingSetup = openingSetup;
    this.owed = owed;
    if (instance.fixed) this.readSlots(block, line, period);
    else this.readSequence(block, line, period, length);
    if (this.owed <= TOLERANCE) this.owed = 0;
    else if (period === instance.periods - 1) this.faults++;
    this.faults += instance.pins[block].length - this.pinned;
    if (period < line.frozenPeriods) this.faults += this.count - this.pinned;
    if (period === 0 && line.runsFromStart && this.count === 0) this.faults++;
    if (period < instance.stablePeriods) this.cost += instance.stability * this.countMoves(block);
  }

  private readSlots(block: number, line: Line, period: number): void {
    const { slots } = this.instance;
    for (let slot = 0; slot < slots; slot++) {
      const entry = this.cells[block * slots + slot];
      if (entry === EMPTY) continue;
      const lot = this.count;
      const hoursPerUnit = line.hoursPerUnit[entry & ITEM];
      const hours = line.hours[period * slots + slot] - this.addLot(block, line, entry, slot);
      const over = this.least[lot] * hoursPerUnit - hours;
      if (over > TOLERANCE) this.faults += 1 + over;
      if (entry < SETUP_ONLY) this.most[lot] = Math.max(this.least[lot], hours / hoursPerUnit);
      if (this.owed > 0) this.serveRun(lot);
    }
  }

  /** A run makes its minimum as early as it can. That leaves some plans out, but keeps each lot's bounds its own. */
  private serveRun(lot: number): void {
    this.least[lot] = Math.max(this.least[lot], Math.min(this.owed, this.most[lot]));
    this.owed = Math.max(0, this.owed - this.least[lot]);
  }

  private readSequence(block: number, line: Line, period: number, length: number): void {
    const { slots, pins } = this.instance;
    const hasPins = pins[block].length > 0;
    let slot = 0;
    // What the last lot makes only for its run's minimum, and so may leave to the next period.
    let deferrable = 0;
    for (let place = this.carriesOn(block, line, period, length) ? -1 : 0; place < length; place++) {
      const entry = place < 0 ? this.closingSetup : this.cells[block * slots + place];
      if (entry >= FIRST_HELD) slot = this.heldSlot(entry, slot, hasPins ? slot : slots - length + place);
      this.changeoverHours += this.addLot(block, line, entry, slot++);
      const least = this.least[this.count - 1];
      if (this.owed > 0) this.serveRun(this.count - 1);
      deferrable = this.least[this.count - 1] - least;
    }
    if (slot > slots) this.faults++;
    const hours = line.hours[period];
    let leastHours = 0;
    for (let lot = 0; lot < this.count; lot++) {
      const hoursPerUnit = line.hoursPerUnit[this.item[lot]];
      leastHours += this.least[lot] * hoursPerUnit;
      // The simplex needs a finite bound. One that never binds leaves the price of hours on the period.
      if (this.most[lot] === Infinity) this.most[lot] = this.least[lot] + (1.001 * hours) / hoursPerUnit;
    }
    let over = leastHours + this.changeoverHours - hours;
    if (over > 0 && deferrable > 0) {
      this.owed = Math.min(deferrable, over / line.hoursPerUnit[this.closingSetup]);
      this.least[this.count - 1] -= this.owed;
      over -= this.owed * line.hoursPerUnit[this.closingSetup];
    }
    if (over > TOLERANCE) this.faults += 1 + over;
    if (over > 0) this.changeoverHours -= over;
  }

  /** A pinned lot takes its own slot, and a lot of the baseline does where that is no later than `latest`. */
  private heldSlot(entry: number, earliest: number, latest: number): number {
    const { slot, pinned } = this.held.of(entry);
    return slot >= earliest && (pinned || slot <= latest) ? slot : earliest;
  }

  /** Whether the opening setup runs on in a lot that has no entry, which it does wherever that is free. */
  private carriesOn(block: number, line: Line, period: number, length: number): boolean {
    const { slots, stablePeriods, pins } = this.instance;
    if (this.closingSetup === line.items || length === slots) return false;
    const mustRunOn = this.owed > 0 && (this.cells[block * slots] & ITEM) !== this.closingSetup;
    if (period < line.frozenPeriods || (period < stablePeriods && !mustRunOn)) return false;
    if (pins[block].length === 0) return true;
    for (let place = 0; place < length; place++) {
      const entry = this.cells[block * slots + place];
      if (entry >= FIRST_HELD) return this.held.of(entry).slot > place;
    }
    return true;
  }

  /** Returns the hours of the lot's changeover. */
  private addLot(block: number, line: Line, entry: number, slot: number): number {
    const item = entry & ITEM;
    const lot = this.count++;
    const changeover = this.closingSetup * line.items + item;
    const minLot = item === this.closingSetup ? 0 : line.minLot[item];
    if (line.hasMinRuns && item !== this.closingSetup) {
      if (this.owed > TOLERANCE) this.faults++;
      this.owed = line.minRun[item];
    }
    this.item[lot] = item;
    this.slot[lot] = slot;
    this.cost += line.changeoverCost[changeover];
    this.closingSetup = item;
    if (entry < SETUP_ONLY) {
      this.least[lot] = minLot;
      this.most[lot] = Infinity;
    } else {
      const quantity = entry < FIRST_HELD ? 0 : this.hold(block, entry, slot);
      this.least[lot] = this.most[lot] = quantity;
      if (minLot > quantity + TOLERANCE) this.faults++;
    }
    return line.changeoverHours[changeover];
  }

  private hold(block: number, entry: number, slot: number): number {
    const lot = this.held.of(entry);
    const inPlace = lot.block === block && lot.slot === slot;
    if (lot.pinned && inPlace) this.pinned++;
    // A lot that now runs after one that it came before is a move.
    const inOrder = lot.block === block && lot.slot > this.lastKeptSlot;
    if (lot.inBaseline && (this.instance.fixed ? inPlace : inOrder)) {
      this.kept++;
      this.lastKeptSlot = lot.slot;
    }
    return lot.quantity;
  }

  private countMoves(block: number): number {
    const { baseline, fixed, slots } = this.instance;
    if (!fixed) return Math.max(this.count, baseline[block].length) - this.kept;
    let emptied = 0;
    for (const { slot } of baseline[block]) if (this.cells[block * slots + slot] === EMPTY) emptied++;
    return this.count + emptied - this.kept;
  }
}
