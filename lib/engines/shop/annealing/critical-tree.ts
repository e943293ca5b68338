import { NONE } from "../model/shop-model.ts";

/** Less pressure than this is round-off. */
const NOTHING = 1e-9;

/**
 * Each operation hangs from the one that it waits for. Its pressure is what one minute of delay would cost all the
 * work that hangs from it, so only operations under pressure are worth moving.
 */
export class CriticalTree {
  /** By operation. `parent` is the number of operations for one that waits for none. */
  readonly parent: Int32Array;
  readonly pressure: Float64Array;
  /** An operation under pressure that lately waited for this one's people or tools. It may no longer do so. */
  readonly waiter: Int32Array;

  private readonly size: number;
  private readonly ownPressure: Float64Array;
  /** What is yet to be added to each pressure, and what each has passed to its present parent. */
  private readonly pending: Float64Array;
  private readonly passed: Float64Array;
  private readonly waitsForResource: Uint8Array;

  constructor(size: number) {
    this.size = size;
    this.parent = new Int32Array(size).fill(size);
    this.pressure = new Float64Array(size);
    this.waiter = new Int32Array(size + 1).fill(NONE);
    this.ownPressure = new Float64Array(size);
    this.pending = new Float64Array(size + 1);
    this.passed = new Float64Array(size);
    this.waitsForResource = new Uint8Array(size);
  }

  clear(): void {
    for (const values of [this.pressure, this.ownPressure, this.pending, this.passed]) values.fill(0);
  }

  /** `cause` may be NONE. */
  attach(operation: number, cause: number, waitsForResource: boolean): void {
    const parent = cause === NONE ? this.size : cause;
    this.waitsForResource[operation] = waitsForResource ? 1 : 0;
    if (parent === this.parent[operation]) return;
    this.pending[this.parent[operation]] -= this.passed[operation];
    this.passed[operation] = 0;
    this.parent[operation] = parent;
  }

  setOwnPressure(operation: number, pressure: number): void {
    this.pending[operation] += pressure - this.ownPressure[operation];
    this.ownPressure[operation] = pressure;
  }

  /** Passes the changes up the tree, over the places `last` down to `first` of the list. */
  update(list: Int32Array, first: number, last: number): void {
    const { parent, pressure, pending, passed } = this;
    for (let rank = last; rank >= first; rank--) {
      const operation = list[rank];
      let total = pressure[operation] + pending[operation];
      if (total < NOTHING) total = 0;
      pressure[operation] = total;
      pending[operation] = 0;
      pending[parent[operation]] += total - passed[operation];
      passed[operation] = total;
      if (total > 0 && this.waitsForResource[operation]) this.waiter[parent[operation]] = operation;
    }
  }

  /** Whether `waiter` is an operation under pressure that waits for this one. */
  holdsUp(operation: number, waiter: number): boolean {
    return waiter !== NONE && this.parent[waiter] === operation && this.pressure[waiter] > 0;
  }
}
