/** Round-off in fractional minutes must not carry the end of a job over a night. */
const ROUND_OFF = 1e-7;

/**
 * Arithmetic on a machine's open time. Besides the wall clock there is the machine's own clock, which stands
 * still while it is closed: work of `m` minutes always takes `m` on that one.
 */
export class OpenTime {
  readonly alwaysOpen: boolean;
  /** Closed spans in order, then one at infinity, so that every time has a next closing. */
  private readonly closes: Float64Array;
  private readonly opens: Float64Array;
  /** The closed minutes before each span. */
  private readonly closedBefore: Float64Array;
  /** The machine's clock at each closing. */
  private readonly ownCloses: Float64Array;
  private readonly byWallClock: SortedLookup;
  private readonly byOwnClock: SortedLookup;

  constructor(closed: readonly (readonly [number, number])[]) {
    const spans = mergeSpans(closed);
    this.alwaysOpen = spans.length === 0;
    spans.push([Infinity, Infinity]);
    this.closes = Float64Array.from(spans, ([from]) => from);
    this.opens = Float64Array.from(spans, ([, to]) => to);
    this.closedBefore = new Float64Array(spans.length);
    for (let span = 1; span < spans.length; span++) {
      this.closedBefore[span] = this.closedBefore[span - 1] + this.opens[span - 1] - this.closes[span - 1];
    }
    this.ownCloses = this.closes.map((time, span) => time - this.closedBefore[span]);
    this.byWallClock = new SortedLookup(this.opens);
    this.byOwnClock = new SortedLookup(this.ownCloses);
  }

  /** What the machine's own clock shows at `time`. */
  ownClock(time: number): number {
    if (this.alwaysOpen) return time;
    const span = this.byWallClock.firstAbove(time);
    const closes = this.closes[span];
    return (time < closes ? time : closes) - this.closedBefore[span];
  }

  /** The first time at which the machine's own clock shows `reading`. */
  firstTimeAt(reading: number): number {
    if (this.alwaysOpen) return reading;
    return reading + this.closedBefore[this.byOwnClock.firstAbove(reading - ROUND_OFF)];
  }

  /** The last time at which the machine's own clock shows `reading`. */
  lastTimeAt(reading: number): number {
    return reading + this.closedBefore[this.byOwnClock.firstAbove(reading + ROUND_OFF)];
  }

  /** Negative when `to` lies before `from`. */
  openMinutes(from: number, to: number): number {
    return this.ownClock(to) - this.ownClock(from);
  }

  /** `time` itself if the machine is open then; otherwise when it next opens. */
  nextOpen(time: number): number {
    if (this.alwaysOpen) return time;
    const span = this.byWallClock.firstAbove(time);
    return time < this.closes[span] - ROUND_OFF ? time : this.opens[span];
  }

  /** `time` itself if the machine is open just before it; otherwise when it closed. */
  endOfOpenTimeBy(time: number): number {
    if (this.alwaysOpen) return time;
    const closes = this.closes[this.byWallClock.firstAbove(time - ROUND_OFF)];
    return time < closes ? time : closes;
  }

  /** The first closing after `time`, or Infinity; at or before `time` if the machine is closed then. */
  nextClosing(time: number): number {
    return this.closes[this.byWallClock.firstAbove(time)];
  }

  /** When work of `minutes` ends, if it may begin at `from`. Work of no minutes needs no open time. */
  after(from: number, minutes: number): number {
    if (minutes === 0 || this.alwaysOpen) return from + minutes;
    if (from + minutes <= this.closes[this.byWallClock.firstAbove(from)]) return from + minutes;
    const end = this.firstTimeAt(this.ownClock(from) + minutes);
    return end > from ? end : from;
  }

  /** The latest start from which work of `minutes` is done by `to`. */
  before(to: number, minutes: number): number {
    if (minutes === 0 || this.alwaysOpen) return to - minutes;
    if (to <= this.closes[this.byWallClock.firstAbove(to - minutes)] && minutes > ROUND_OFF)
      return to - minutes;
    return Math.min(to, this.lastTimeAt(this.ownClock(to) - minutes));
  }

  /** The stretches of `from` to `to` in which the machine is open: the pieces of a bar on a Gantt chart. */
  openSpans(from: number, to: number): [number, number][] {
    const pieces: [number, number][] = [];
    for (let time = this.nextOpen(from); time < to;) {
      const closing = this.nextClosing(time);
      if (closing > time) pieces.push([time, Math.min(closing, to)]);
      if (closing >= to) break;
      time = this.nextOpen(closing);
    }
    return pieces;
  }

  /** The stretches of `from` to `to` in which it is closed. */
  closedSpans(from: number = -Infinity, to: number = Infinity): [number, number][] {
    const pieces: [number, number][] = [];
    for (let span = this.byWallClock.firstAbove(from); this.closes[span] < to && from < to; span++) {
      pieces.push([Math.max(from, this.closes[span]), Math.min(to, this.opens[span])]);
    }
    return pieces;
  }

  /** The spans in which this one or the other is closed. */
  closedSpansWith(other: OpenTime): [number, number][] {
    return mergeSpans([...this.closedSpans(), ...other.closedSpans()]);
  }
}

/** In order, with those that touch joined and empty ones left out. */
export function mergeSpans(closed: readonly (readonly [number, number])[]): [number, number][] {
  const merged: [number, number][] = [];
  for (const [from, to] of closed.filter(([a, b]) => b > a).sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

const BUCKETS_PER_VALUE = 4;

/** Finds a place among rising values that end with Infinity: in constant time where they are evenly spread. */
class SortedLookup {
  private readonly origin: number;
  private readonly scale: number;
  /** The answer for each bucket's lower edge, and once more for the upper edge of the last. */
  private readonly firstInBucket: Int32Array;
  private latest = 0;

  constructor(private readonly values: Float64Array) {
    const finite = values.length - 1;
    const buckets = BUCKETS_PER_VALUE * finite + 1;
    this.origin = finite > 0 ? values[0] : 0;
    const range = finite > 0 ? values[finite - 1] - this.origin : 0;
    this.scale = (buckets - 1) / Math.max(range, 1);
    this.firstInBucket = new Int32Array(buckets + 1);
    for (let index = 0; index < finite; index++) this.firstInBucket[this.bucketOf(values[index]) + 1]++;
    for (let bucket = 0; bucket < buckets; bucket++)
      this.firstInBucket[bucket + 1] += this.firstInBucket[bucket];
  }

  /** Most values lie next to the one before. */
  firstAbove(value: number): number {
    const { values, latest } = this;
    return value < values[latest] && (latest === 0 || value >= values[latest - 1])
      ? latest
      : this.search(value);
  }

  private search(value: number): number {
    const bucket = this.bucketOf(value);
    let low = this.firstInBucket[bucket];
    let high = this.firstInBucket[bucket + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.values[middle] > value) high = middle;
      else low = middle + 1;
    }
    return (this.latest = low);
  }

  private bucketOf(value: number): number {
    const place = (value - this.origin) * this.scale;
    const last = this.firstInBucket.length - 2;
    return place >= last ? last : place > 0 ? place | 0 : 0;
  }
}
