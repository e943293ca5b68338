import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";

const SETTLED = 0;
const UNSEEN = 1;
const BLOCKED = 2;

/**
 * The work of each machine as a linked lane, with one list of all operations in which each comes after the
 * step before it and after the work before it in its lane. Changes are trials until they are kept or undone.
 *
 * Nodes are the operations, then a head for each machine, which closes its lane into a ring, then a source for
 * each order, which stands before its first step. So every operation has two predecessors and two successors.
 */
export class Lanes {
  /** The number of operations; a node from here on is none. */
  readonly size: number;
  readonly nodeCount: number;
  /** By node. */
  readonly option: Int32Array;
  readonly machine: Int32Array;
  readonly previous: Int32Array;
  readonly next: Int32Array;
  readonly stepBefore: Int32Array;
  readonly stepAfter: Int32Array;
  /** The place in `list`. Heads and sources have a spare place, in the word of 32 after the last. */
  readonly rank: Int32Array;
  readonly list: Int32Array;

  /** The operations whose option, or predecessor in the lane, the trial has changed. */
  readonly touched: Int32Array;
  touchedCount = 0;

  private readonly optionOfOperations: Int32Array;
  private readonly isTouched: Uint8Array;
  /** Three numbers for each placement of the trial: the operation, its former option and predecessor. */
  private readonly placements: Int32Array;
  private placementCount = 0;
  private readonly formerList: Int32Array;
  private sortedFrom = 0;
  private sortedTo = NONE;
  private readonly state: Uint8Array;
  private readonly stack: Int32Array;

  constructor(private readonly model: ShopModel) {
    const size = (this.size = model.operationCount);
    const sources = size + model.machineCount;
    const nodes = (this.nodeCount = sources + model.orderCount);
    this.option = new Int32Array(nodes).fill(NONE);
    this.optionOfOperations = this.option.subarray(0, size);
    this.machine = new Int32Array(nodes).map((_, node) =>
      node >= size && node < sources ? node - size : NONE,
    );
    this.previous = new Int32Array(nodes);
    this.next = new Int32Array(nodes);
    this.stepBefore = model.previousStep.map((step, at) =>
      step === NONE ? sources + model.orderOf[at] : step,
    );
    this.stepAfter = model.nextStep.map((step, at) => (step === NONE ? sources + model.orderOf[at] : step));
    this.rank = new Int32Array(nodes).fill(32 * Math.ceil(size / 32));
    this.list = new Int32Array(size);
    this.touched = new Int32Array(size);
    this.isTouched = new Uint8Array(nodes).fill(1, size);
    this.placements = new Int32Array(6 * size);
    this.formerList = new Int32Array(size);
    this.state = new Uint8Array(nodes);
    this.stack = new Int32Array(size);
  }

  load({ list, option }: Sequencing): void {
    for (let head = this.size; head < this.size + this.model.machineCount; head++) {
      this.previous[head] = this.next[head] = head;
    }
    this.list.set(list);
    for (let rank = 0; rank < this.size; rank++) {
      const operation = list[rank];
      this.rank[operation] = rank;
      this.link(
        operation,
        option[operation],
        this.previous[this.size + this.model.machineOf[option[operation]]],
      );
    }
  }

  saveTo({ list, option }: Sequencing): void {
    list.set(this.list);
    option.set(this.optionOfOperations);
  }

  /** Puts the operation right behind `after`, a node on the option's machine. At most twice in one trial. */
  place(operation: number, option: number, after: number): void {
    if (after === operation || after === this.previous[operation]) return;
    const at = 3 * this.placementCount++;
    this.placements[at] = operation;
    this.placements[at + 1] = this.option[operation];
    this.placements[at + 2] = this.previous[operation];
    this.touch(operation);
    this.touch(this.next[operation]);
    this.unlink(operation);
    this.link(operation, option, after);
    this.touch(this.next[operation]);
  }

  touch(node: number): void {
    if (this.isTouched[node]) return;
    this.isTouched[node] = 1;
    this.touched[this.touchedCount++] = node;
  }

  /** Brings the list in line with the trial. False if it splits steps that stay together, or is circular. */
  settle(): boolean {
    const { touched, previous, rank, size } = this;
    let from = size;
    let to = NONE;
    for (let at = 0; at < this.touchedCount; at++) {
      const operation = touched[at];
      if (this.model.keepTogether && this.isSplit(operation)) return false;
      const before = previous[operation];
      if (before >= size || rank[before] < rank[operation]) continue;
      if (rank[operation] < from) from = rank[operation];
      if (rank[before] > to) to = rank[before];
    }
    this.sortedFrom = from;
    this.sortedTo = to;
    return to === NONE || this.sortWindow(from, to);
  }

  /** Takes the placements back. `touched` stays as it is until `close`. */
  undo(): void {
    const { placements, formerList, list, rank } = this;
    for (let at = 3 * (this.placementCount - 1); at >= 0; at -= 3) {
      this.unlink(placements[at]);
      this.link(placements[at], placements[at + 1], placements[at + 2]);
    }
    for (let at = this.sortedFrom; at <= this.sortedTo; at++) {
      const operation = formerList[at];
      list[at] = operation;
      rank[operation] = at;
    }
  }

  /** Ends the trial, whether it was undone or not. */
  close(): void {
    for (let at = 0; at < this.touchedCount; at++) this.isTouched[this.touched[at]] = 0;
    this.touchedCount = this.placementCount = 0;
    this.sortedTo = NONE;
  }

  private isSplit(operation: number): boolean {
    const before = this.stepBefore[operation];
    const after = this.stepAfter[operation];
    const machine = this.machine[operation];
    if (this.machine[before] === machine && this.previous[operation] !== before) return true;
    return this.machine[after] === machine && this.next[operation] !== after;
  }

  /** Passes over the window in its old order, and holds back each operation until its predecessors are out. */
  private sortWindow(from: number, to: number): boolean {
    const { list, formerList, rank, state, stack, previous, next, stepBefore, stepAfter } = this;
    for (let at = from; at <= to; at++) state[(formerList[at] = list[at])] = UNSEEN;
    let out = from;
    for (let at = from; at <= to; at++) {
      let operation = formerList[at];
      if ((state[previous[operation]] | state[stepBefore[operation]]) !== SETTLED) {
        state[operation] = BLOCKED;
        continue;
      }
      for (let depth = 0; ; operation = stack[--depth]) {
        state[operation] = SETTLED;
        rank[operation] = out;
        list[out++] = operation;
        const behind = next[operation];
        const after = stepAfter[operation];
        if (state[behind] === BLOCKED && state[stepBefore[behind]] === SETTLED) stack[depth++] = behind;
        if (after !== behind && state[after] === BLOCKED && state[previous[after]] === SETTLED)
          stack[depth++] = after;
        if (depth === 0) break;
      }
    }
    if (out > to) return true;
    for (let at = from; at <= to; at++) state[formerList[at]] = SETTLED;
    return false;
  }

  private unlink(operation: number): void {
    this.next[this.previous[operation]] = this.next[operation];
    this.previous[this.next[operation]] = this.previous[operation];
  }

  private link(operation: number, option: number, after: number): void {
    const behind = this.next[after];
    this.option[operation] = option;
    this.machine[operation] = this.machine[after];
    this.previous[operation] = after;
    this.next[operation] = behind;
    this.next[after] = this.previous[behind] = operation;
  }
}
