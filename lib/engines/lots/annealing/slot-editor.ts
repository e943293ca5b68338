import type { Random } from "../../search/random.ts";
import { EMPTY, FIRST_HELD, ITEM } from "./entries.ts";
import type { Schedule } from "./schedule.ts";

/** No edit looks further than this many slots along a line. */
export const REACH = 32;

/**
 * The small edits from which the moves of fixed timing are made. A cell is `line * horizon + slot`, and a run is a
 * stretch of one item's lots, which may have idle slots within it.
 */
export class SlotEditor {
  readonly slots: number;
  readonly horizon: number;
  readonly cells: Int32Array;

  private readonly overbooked: number[] = [];
  private readonly busyCells = new Int32Array(8 * REACH);
  private readonly busyEntries = new Int32Array(8 * REACH);

  constructor(
    readonly schedule: Schedule,
    readonly random: Random,
  ) {
    this.slots = schedule.instance.slots;
    this.horizon = schedule.instance.periods * this.slots;
    this.cells = schedule.cells;
  }

  blockOf(cell: number): number {
    return (cell / this.slots) | 0;
  }

  set(cell: number, entry: number): void {
    if (this.cells[cell] === entry) return;
    const block = this.blockOf(cell);
    const slot = cell % this.horizon;
    this.schedule.set(block, cell - block * this.slots, entry);
    if (entry !== EMPTY && this.schedule.spareCrews[slot] < -1e-6) this.overbooked.push(cell);
  }

  /** The cell `distance` slots later on the same line, or -1 outside the horizon. */
  later(cell: number, distance: number): number {
    const slot = (cell % this.horizon) + distance;
    return slot >= 0 && slot < this.horizon ? cell + distance : -1;
  }

  /** The nearest cell with a lot before (-1) or after (1) this one, or -1. */
  neighbour(cell: number, direction: number): number {
    const slot = cell % this.horizon;
    const reach = Math.min(REACH, direction > 0 ? this.horizon - 1 - slot : slot);
    for (let step = 1; step <= reach; step++) {
      if (this.cells[cell + step * direction] !== EMPTY) return cell + step * direction;
    }
    return -1;
  }

  /** The first (-1) or last (1) cell of the run that holds this lot. */
  runEnd(cell: number, direction: number): number {
    const item = this.cells[cell] & ITEM;
    let end = cell;
    for (;;) {
      const next = this.neighbour(end, direction);
      if (next < 0 || (this.cells[next] & ITEM) !== item || Math.abs(next - cell) > REACH) return end;
      end = next;
    }
  }

  /** Adds a lot next to this cell on either side, or in it if it is idle, by pushing lots along to an idle slot. */
  insert(cell: number, side: number, item: number): boolean {
    const idle = this.findIdle(cell, item);
    if (idle < 0) return false;
    const direction = idle >= cell ? 1 : -1;
    const target = idle !== cell && direction === side ? cell + side : cell;
    let free = idle;
    for (let from = idle - direction; (from - target) * direction >= 0; from -= direction) {
      if (this.cells[from] === EMPTY) continue;
      this.set(free, this.loose(this.cells[from]));
      free = from;
    }
    this.set(free, item);
    return true;
  }

  /** Swaps the lots of `first..middle` with those after them up to `last`. The same slots stay busy. */
  rotate(first: number, middle: number, last: number): void {
    const count = this.gather(first, last);
    let shift = 0;
    while (shift < count && this.busyCells[shift] <= middle) shift++;
    for (let lot = 0; lot < count; lot++)
      this.set(this.busyCells[lot], this.busyEntries[(lot + shift) % count]);
  }

  reverse(first: number, last: number): void {
    const count = this.gather(first, last);
    for (let lot = 0; lot < count; lot++) this.set(this.busyCells[lot], this.busyEntries[count - 1 - lot]);
  }

  /** Where the move has called on too many crews, sends other lots to an idle slot nearby, or drops them. */
  settleCrews(): void {
    const { overbooked, random, horizon, schedule } = this;
    const lines = schedule.instance.lines.length;
    for (let next = 0; next < overbooked.length && next < 8; next++) {
      const slot = overbooked[next] % horizon;
      for (let tries = 0; tries < 8 && schedule.spareCrews[slot] < -1e-6; tries++) {
        const cell = random.below(lines) * horizon + slot;
        const entry = this.cells[cell];
        if (schedule.crewsOf(this.blockOf(cell), entry) === 0) continue;
        this.set(cell, EMPTY);
        if (random.chance(0.8)) this.insert(cell, 1, entry & ITEM);
      }
    }
  }

  beginMove(): void {
    this.overbooked.length = 0;
  }

  private loose(entry: number): number {
    return entry >= FIRST_HELD ? entry & ITEM : entry;
  }

  private gather(first: number, last: number): number {
    let count = 0;
    for (let cell = first; cell <= last && count < this.busyCells.length; cell++) {
      if (this.cells[cell] === EMPTY) continue;
      this.busyCells[count] = cell;
      this.busyEntries[count++] = this.loose(this.cells[cell]);
    }
    return count;
  }

  /** An idle cell near this one, and mostly one with a crew to spare. */
  private findIdle(cell: number, item: number): number {
    const { random, schedule, horizon } = this;
    const crews = schedule.lineOf[this.blockOf(cell)].crews[item] - 1e-6;
    const slot = cell % horizon;
    const direction = random.chance(0.5) ? 1 : -1;
    for (let step = 0; step < REACH; step++) {
      const distance = direction * (step & 1 ? (step + 1) >> 1 : -(step >> 1));
      if (slot + distance < 0 || slot + distance >= horizon || this.cells[cell + distance] !== EMPTY)
        continue;
      if (random.chance(schedule.spareCrews[slot + distance] >= crews ? 0.7 : 0.15)) return cell + distance;
    }
    return -1;
  }
}
