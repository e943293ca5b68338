/** An operation's least demand on a pool. */
export interface Piece {
  operation: number;
  release: number;
  /** In minutes of one machine, or of one unit of a resource. */
  work: number;
  /** The step ends at least half of this after the middle of its work. */
  length: number;
}

/** How many machines or units there are from a time on. */
export interface Capacity {
  time: number;
  rate: number;
}

/**
 * Some machines or resources with the work that cannot go elsewhere, relaxed to one machine that is as fast as all
 * that are open, and that may interrupt work at will. Always running the most urgent piece is then optimal.
 */
export class Pool {
  /** By piece, in order of release. */
  readonly operations: Int32Array;
  readonly minutes: Float64Array;
  readonly length: Float64Array;
  /** The results of `run`. */
  readonly end: Float64Array;
  readonly meanBusyTime: Float64Array;

  private readonly release: Float64Array;
  private readonly left: Float64Array;

  /** The last entry of `capacity` is at infinity. */
  constructor(
    all: readonly Piece[],
    private readonly capacity: readonly Capacity[],
  ) {
    const pieces = all.filter(({ work }) => work > 0).sort((a, b) => a.release - b.release);
    this.operations = Int32Array.from(pieces, ({ operation }) => operation);
    this.minutes = Float64Array.from(pieces, ({ work }) => work);
    this.length = Float64Array.from(pieces, ({ length }) => length);
    this.release = Float64Array.from(pieces, ({ release }) => release);
    this.end = new Float64Array(pieces.length);
    this.meanBusyTime = new Float64Array(pieces.length);
    this.left = new Float64Array(pieces.length);
  }

  /** `urgency` is by piece. */
  run(urgency: Float64Array): void {
    const { release, minutes, left, capacity, meanBusyTime } = this;
    const waiting = new MaxHeap(urgency);
    left.set(minutes);
    meanBusyTime.fill(0);
    let [time, released, stage] = [0, 0, 0];
    while (released < release.length || waiting.size > 0) {
      if (waiting.size === 0) time = Math.max(time, release[released]);
      while (released < release.length && release[released] <= time) waiting.push(released++);
      while (capacity[stage + 1].time <= time) stage++;
      const { rate } = capacity[stage];
      const piece = waiting.top();
      const change = Math.min(
        capacity[stage + 1].time,
        released < release.length ? release[released] : Infinity,
      );
      const finishes = left[piece] <= rate * (change - time) + 1e-6;
      const until =
        finishes && rate > 0 ? Math.min(change, time + left[piece] / rate) : finishes ? time : change;
      const done = finishes ? left[piece] : rate * (until - time);
      meanBusyTime[piece] += (done / minutes[piece]) * 0.5 * (time + until);
      left[piece] -= done;
      time = until;
      if (finishes) this.end[waiting.pop()] = time;
    }
  }
}

class MaxHeap {
  private readonly items: number[] = [];

  constructor(private readonly keys: Float64Array) {}

  get size(): number {
    return this.items.length;
  }

  top(): number {
    return this.items[0];
  }

  push(item: number): void {
    const { items, keys } = this;
    let at = items.length;
    for (; at > 0 && keys[items[(at - 1) >> 1]] < keys[item]; at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): number {
    const { items, keys } = this;
    const [top, item] = [items[0], items[items.length - 1]];
    const size = items.length - 1;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && keys[items[child + 1]] > keys[items[child]]) child++;
      if (keys[items[child]] <= keys[item]) break;
      items[at] = items[child];
    }
    items[at] = item;
    items.pop();
    return top;
  }
}
