import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";

/**
 * The work of each machine as a linked lane, with one list of all operations in which each comes after the
 * steps before it and after the work before it in its lane.
 *
 * Nodes are the operations, then a head for each machine, which closes its lane into a ring, then a source for
 * each order, which stands before its first step and after its last.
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
  /** The place in `list`; `size` for heads and sources. */
  readonly rank: Int32Array;
  readonly list: Int32Array;

  private readonly hasLinks: boolean;
  private readonly dragged: Int32Array;
  private readonly isDragged: Uint8Array;

  constructor(private readonly model: ShopModel) {
    const size = (this.size = model.operationCount);
    const sources = size + model.machineCount;
    const nodes = (this.nodeCount = sources + model.orderCount);
    this.option = new Int32Array(nodes).fill(NONE);
    this.machine = new Int32Array(nodes).map((_, node) =>
      node >= size && node < sources ? node - size : NONE,
    );
    this.previous = new Int32Array(nodes);
    this.next = new Int32Array(nodes);
    this.stepBefore = model.previousStep.map((step, at) =>
      step === NONE ? sources + model.orderOf[at] : step,
    );
    this.stepAfter = model.nextStep.map((step, at) => (step === NONE ? sources + model.orderOf[at] : step));
    this.rank = new Int32Array(nodes).fill(size);
    this.list = new Int32Array(size);
    this.hasLinks = model.before.steps.length > size - model.orderCount;
    this.dragged = new Int32Array(size);
    this.isDragged = new Uint8Array(nodes);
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
    option.set(this.option.subarray(0, this.size));
  }

  /** Puts the operation right behind `after`, a node on the option's machine, unless that closes a cycle. */
  move(operation: number, option: number, after: number): boolean {
    const { rank, size } = this;
    const formerOption = this.option[operation];
    const formerAfter = this.previous[operation];
    this.unlink(operation);
    this.link(operation, option, after);
    const behind = this.next[operation];
    let isSorted = true;
    if (after < size && rank[after] > rank[operation]) isSorted = this.putBehind(operation, after);
    else if (rank[behind] < rank[operation]) isSorted = this.putBehind(behind, operation);
    if (isSorted) return true;
    this.unlink(operation);
    this.link(operation, formerOption, formerAfter);
    return false;
  }

  /** Moves `first`, with all that it leads to on the way, behind `last` in the list. False if it leads to `last`. */
  private putBehind(first: number, last: number): boolean {
    const { list, rank, dragged, isDragged, previous, stepBefore, hasLinks } = this;
    const from = rank[first];
    const to = rank[last];
    let count = 0;
    isDragged[(dragged[count++] = first)] = 1;
    for (let at = from + 1; at <= to; at++) {
      const operation = list[at];
      if (
        (isDragged[previous[operation]] | isDragged[stepBefore[operation]]) === 1 ||
        (hasLinks && this.isLinkedToDragged(operation))
      ) {
        isDragged[(dragged[count++] = operation)] = 1;
      }
    }
    const isPossible = isDragged[last] === 0;
    let out = from;
    for (let at = from + 1; isPossible && at <= to; at++) {
      if (isDragged[list[at]] === 0) rank[(list[out] = list[at])] = out++;
    }
    for (let at = 0; at < count; at++) {
      isDragged[dragged[at]] = 0;
      if (isPossible) rank[(list[out] = dragged[at])] = out++;
    }
    return isPossible;
  }

  private isLinkedToDragged(operation: number): boolean {
    const { first, steps } = this.model.before;
    for (let link = first[operation]; link < first[operation + 1]; link++)
      if (this.isDragged[steps[link]]) return true;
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
