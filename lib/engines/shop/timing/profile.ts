import type { OpenTime } from "../open-time.ts";

/** Shortages that are smaller, or last less long, are round-off. */
const UNIT_SLACK = 5e-7;
const TIME_SLACK = 1e-6;
const NOBODY = -1;
const UNCHANGED = 2 ** 30;

/** Segment `i` lasts from `time[i]` to `time[i + 1]`, and begins as `freedBy[i]` gives units back. */
class Segments {
  time = new Float64Array(16);
  free = new Float64Array(16);
  freedBy = new Int32Array(16);
  size = 0;
  /** How many changes of the resource's own units have become segments. The next one ends the last segment. */
  changes = 0;

  makeRoom(size: number): void {
    if (size < this.time.length) return;
    const { time, free, freedBy } = this;
    (this.time = new Float64Array(2 * size)).set(time);
    (this.free = new Float64Array(2 * size)).set(free);
    (this.freedBy = new Int32Array(2 * size)).set(freedBy);
  }

  copyFrom(other: Segments, first: number): void {
    this.makeRoom(other.size);
    const { time, free, freedBy } = this;
    for (let at = first; at <= other.size; at++) {
      time[at] = other.time[at];
      free[at] = other.free[at];
      freedBy[at] = other.freedBy[at];
    }
    this.size = other.size;
    this.changes = other.changes;
  }
}

/** The free units of one resource over time. Changes of its own units are laid out only as far as they are needed. */
export class Profile {
  /** After `isShort` has said yes: when the shortage ends, which may be never, and whose hold ends then. */
  shortUntil = NaN;
  holder = NOBODY;

  private readonly live = new Segments();
  private readonly saved = new Segments();
  private firstChanged = 0;
  /** The segment found last, as the next one is mostly near. */
  private hint = 0;

  constructor(private readonly units: readonly (readonly [from: number, units: number])[]) {
    this.clear();
  }

  clear(): void {
    const { live } = this;
    live.size = live.changes = this.firstChanged = this.hint = 0;
    live.time[0] = -Infinity;
    this.layOutChange();
  }

  /** Whether fewer than `units` are free at some time between `from` and `to` at which `openTime` is open. */
  isShort(from: number, to: number, units: number, openTime: OpenTime): boolean {
    if (to - from <= TIME_SLACK) return false;
    const { live } = this;
    while (live.time[live.size] < to) this.layOutChange();
    const { time, free } = live;
    const least = units - UNIT_SLACK;
    let last = -1;
    for (let at = this.find(from); time[at] < to - TIME_SLACK; at++) {
      if (free[at] >= least) continue;
      if (openTime.alwaysOpen || this.isOpenIn(at, from, to, openTime)) last = at;
    }
    if (last < 0) return false;
    do {
      if (++last === live.size && live.time[last] < Infinity) this.layOutChange();
    } while (last < live.size && live.free[last] < least);
    this.shortUntil = live.time[last];
    this.holder = last < live.size ? live.freedBy[last] : NOBODY;
    if (last < live.size) this.hint = last;
    return true;
  }

  book(from: number, to: number, units: number, holder: number): void {
    if (to - from <= TIME_SLACK) return;
    const { live } = this;
    while (live.time[live.size] <= to + TIME_SLACK) this.layOutChange();
    let at = this.find(from);
    if (at < this.firstChanged) this.firstChanged = at;
    if (live.time[at] < from - TIME_SLACK) this.split(at++, from);
    for (; live.time[at] < to - TIME_SLACK; at++) {
      if (live.time[at + 1] > to + TIME_SLACK) this.split(at, to);
      live.free[at] -= units;
    }
    live.freedBy[at] = holder;
  }

  /** Remembers the bookings as they are, at a cost that grows only with what has changed. */
  save(): void {
    if (this.firstChanged === UNCHANGED) return;
    this.saved.copyFrom(this.live, this.firstChanged);
    this.firstChanged = UNCHANGED;
  }

  restore(): void {
    if (this.firstChanged === UNCHANGED) return;
    this.live.copyFrom(this.saved, this.firstChanged);
    this.hint = Math.min(this.firstChanged, this.live.size - 1);
    this.firstChanged = UNCHANGED;
  }

  private isOpenIn(segment: number, from: number, to: number, openTime: OpenTime): boolean {
    const { time } = this.live;
    return openTime.nextOpen(Math.max(from, time[segment])) < Math.min(to, time[segment + 1]) - TIME_SLACK;
  }

  /** The segment that holds `moment`, or begins a round-off later. */
  private find(moment: number): number {
    const { time, size } = this.live;
    const target = moment + TIME_SLACK;
    let low = this.hint;
    let high = low + 1;
    for (let stride = 1; time[low] > target; stride *= 2) {
      high = low;
      low = low > stride ? low - stride : 0;
    }
    for (let stride = 1; high < size && time[high] <= target; stride *= 2) {
      low = high;
      high = high + stride < size ? high + stride : size;
    }
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (time[middle] > target) high = middle;
      else low = middle;
    }
    return (this.hint = low);
  }

  private split(segment: number, moment: number): void {
    const { live } = this;
    live.makeRoom(++live.size);
    const { time, free, freedBy } = live;
    for (let at = live.size; at > segment; at--) {
      time[at] = time[at - 1];
      free[at] = free[at - 1];
      freedBy[at] = freedBy[at - 1];
    }
    time[segment + 1] = moment;
    freedBy[segment + 1] = NOBODY;
  }

  private layOutChange(): void {
    const { live, units } = this;
    if (live.size < this.firstChanged) this.firstChanged = live.size;
    live.makeRoom(live.size + 1);
    live.free[live.size] = units[live.changes++][1];
    live.freedBy[live.size++] = NOBODY;
    live.time[live.size] = live.changes < units.length ? units[live.changes][0] : Infinity;
  }
}
