import type { Random } from "../../search/random.ts";
import { EMPTY, ITEM } from "./entries.ts";
import type { Schedule } from "./schedule.ts";

/** The small edits from which the moves of flexible timing are made. One that returns false has spoilt the move. */
export class SequenceEditor {
  readonly slots: number;
  readonly periods: number;

  constructor(
    readonly schedule: Schedule,
    readonly random: Random,
  ) {
    this.slots = schedule.instance.slots;
    this.periods = schedule.instance.periods;
  }

  /** The block `distance` periods later on the same line, or -1 outside the horizon. */
  later(block: number, distance: number): number {
    const period = this.schedule.periodOf[block] + distance;
    return period >= 0 && period < this.periods ? block + distance : -1;
  }

  entry(block: number, place: number): number {
    return this.schedule.cells[block * this.slots + place];
  }

  find(block: number, item: number): number {
    for (let place = this.schedule.length[block] - 1; place >= 0; place--) {
      if ((this.entry(block, place) & ITEM) === item) return place;
    }
    return -1;
  }

  /** -1 in an empty block. */
  anyPlace(block: number): number {
    const length = this.schedule.length[block];
    return length === 0 ? -1 : this.random.below(length);
  }

  take(block: number, place: number): number {
    const { cells, length } = this.schedule;
    this.schedule.edit(block);
    const first = block * this.slots;
    const last = first + --length[block];
    const entry = cells[first + place];
    for (let cell = first + place; cell < last; cell++) cells[cell] = cells[cell + 1];
    cells[last] = EMPTY;
    return entry;
  }

  put(block: number, place: number, entry: number): boolean {
    const { cells, length } = this.schedule;
    if (length[block] === this.slots) return false;
    this.schedule.edit(block);
    const first = block * this.slots;
    for (let cell = first + length[block]++; cell > first + place; cell--) cells[cell] = cells[cell - 1];
    cells[first + place] = entry;
    return true;
  }

  /** Passes one lot over each boundary on the way from one block to another, so that their order stays. */
  passAlong(from: number, to: number): boolean {
    const { length } = this.schedule;
    const direction = to > from ? 1 : -1;
    // Starting at the far end makes room in each block before a lot arrives there.
    for (let target = to; target !== from; target -= direction) {
      const source = target - direction;
      if (length[source] === 0) continue;
      const item = this.take(source, direction > 0 ? length[source] - 1 : 0) & ITEM;
      if (!this.put(target, direction > 0 ? 0 : length[target], item)) return false;
    }
    return true;
  }

  /** Gives the lot that runs on from the period before an entry, so that it stays when that period changes. */
  spellOut(block: number): void {
    if (block < 0) return;
    const { openingSetup, lineOf, length, sizing, periodOf, instance } = this.schedule;
    const item = openingSetup[block];
    if (item === lineOf[block].items || periodOf[block] < instance.stablePeriods) return;
    if (length[block] > 0 && this.entry(block, 0) === item) return;
    if (sizing.simplex.flow[sizing.lotArc(block, item)] > 1e-6) this.put(block, 0, item);
  }

  /** Puts a lot where its changeovers cost least, or now and then anywhere. */
  putWell(block: number, item: number): boolean {
    const { length, lineOf } = this.schedule;
    const count = length[block];
    if (this.random.chance(0.15)) return this.put(block, this.random.below(count + 1), item);
    const { items, changeoverCost } = lineOf[block];
    let before = this.setupBefore(block);
    let best = 0;
    let least = Infinity;
    for (let place = 0; place <= count; place++) {
      const after = place < count ? this.entry(block, place) & ITEM : this.itemAfter(block);
      let added = changeoverCost[before * items + item];
      if (after >= 0) added += changeoverCost[item * items + after] - changeoverCost[before * items + after];
      added += 1e-6 * this.random.next();
      if (added < least) {
        least = added;
        best = place;
      }
      before = after;
    }
    return this.put(block, best, item);
  }

  private setupBefore(block: number): number {
    const { length, openingSetup, periodOf } = this.schedule;
    if (periodOf[block] === 0 || length[block - 1] === 0) return openingSetup[block];
    return this.entry(block - 1, length[block - 1] - 1) & ITEM;
  }

  private itemAfter(block: number): number {
    for (let next = this.later(block, 1); next >= 0; next = this.later(next, 1)) {
      if (this.schedule.length[next] > 0) return this.entry(next, 0) & ITEM;
    }
    return -1;
  }
}
