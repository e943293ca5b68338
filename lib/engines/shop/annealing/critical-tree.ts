import type { Lanes } from "./lanes.ts";

/**
 * Each operation hangs from the predecessor that it waits for. Its pressure is what one minute of delay would
 * cost all the work that hangs from it, so only operations under pressure are worth moving.
 */
export class CriticalTree {
  /** By node. */
  readonly parent: Int32Array;
  readonly pressure: Float64Array;

  private readonly ownPressure: Float64Array;
  /** One bit for each rank whose pressure is out of date. */
  private readonly stale: Int32Array;

  constructor(private readonly lanes: Lanes) {
    this.parent = new Int32Array(lanes.nodeCount).fill(lanes.size);
    this.pressure = new Float64Array(lanes.nodeCount);
    this.ownPressure = new Float64Array(lanes.nodeCount);
    this.stale = new Int32Array(Math.ceil(lanes.size / 32) + 1);
  }

  hang(operation: number, parent: number, ownPressure: number): void {
    if (parent !== this.parent[operation]) {
      this.markStale(this.parent[operation]);
      this.markStale(parent);
      this.parent[operation] = parent;
    }
    if (ownPressure !== this.ownPressure[operation]) {
      this.markStale(operation);
      this.ownPressure[operation] = ownPressure;
    }
  }

  /** Passes the changes since the last call up the tree. */
  update(): void {
    const { stale, parent, pressure, ownPressure } = this;
    const { list, next, stepAfter } = this.lanes;
    for (let word = stale.length - 2; word >= 0; word--) {
      while (stale[word] !== 0) {
        const bit = 31 - Math.clz32(stale[word]);
        stale[word] ^= 1 << bit;
        const operation = list[32 * word + bit];
        const behind = next[operation];
        const after = stepAfter[operation];
        let total = ownPressure[operation];
        if (parent[behind] === operation) total += pressure[behind];
        if (parent[after] === operation && after !== behind) total += pressure[after];
        if (total === pressure[operation]) continue;
        pressure[operation] = total;
        this.markStale(parent[operation]);
      }
    }
  }

  /** The first of the operations that run back to back up to this one. */
  blockStart(operation: number): number {
    const { previous, size } = this.lanes;
    let first = operation;
    while (previous[first] < size && this.parent[first] === previous[first]) first = previous[first];
    return first;
  }

  /** The first operation from this one on whose pressure does not all come from the work behind it in its lane. */
  blockEnd(operation: number): number {
    const { parent, pressure } = this;
    const { next } = this.lanes;
    let last = operation;
    while (parent[next[last]] === last && pressure[last] > 0 && pressure[next[last]] === pressure[last]) {
      last = next[last];
    }
    return last;
  }

  private markStale(node: number): void {
    const rank = this.lanes.rank[node];
    this.stale[rank >> 5] |= 1 << rank;
  }
}
