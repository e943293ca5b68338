import type { Random } from "../../../search/random.ts";
import type { Sequencing } from "../../model/sequencing.ts";
import type { ShopModel } from "../../model/shop-model.ts";
import { Lanes } from "../lanes.ts";
import { larger, Ticks } from "../ticks.ts";
import { Handovers, NO_PATH } from "./handovers.ts";

/**
 * Heads and tails of every operation, in ticks of its machine's clock. A tail is the negated reading by which work
 * must be under way for a new record, so a head plus a tail says by how much a path is too long for one.
 */
export class LongestPaths {
  readonly lanes: Lanes;
  readonly handovers: Handovers;
  /** By option. */
  readonly optionLength: Int32Array;
  /** By node. `toEnd` is the longest path through the node's end; `fromStart` the longest from its start. */
  readonly length: Int32Array;
  readonly toEnd: Int32Array;
  readonly fromStart: Int32Array;
  /** By operation: the same through the steps before and after it alone. */
  readonly ready: Int32Array;
  readonly tail: Int32Array;
  /** By machine: the length of its work. */
  readonly load: Int32Array;
  /** At most 0 for a record. */
  longest = 0;
  /** The critical path that was traced last, from its end backwards. */
  readonly path: Int32Array;
  pathLength = 0;

  private readonly ticks: Ticks;

  constructor(readonly model: ShopModel) {
    const { size, nodeCount } = (this.lanes = new Lanes(model));
    this.ticks = new Ticks(model);
    this.optionLength = this.ticks.lengths;
    this.path = new Int32Array(size);
    this.ready = new Int32Array(size);
    this.tail = new Int32Array(size);
    this.load = new Int32Array(model.machineCount);
    this.length = new Int32Array(nodeCount);
    this.toEnd = new Int32Array(nodeCount);
    this.toEnd.set(this.ticks.origins, size);
    this.fromStart = new Int32Array(nodeCount).fill(NO_PATH);
    this.handovers = new Handovers(model, this.ticks, this.lanes, this.toEnd, this.fromStart);
  }

  reset(sequencing: Sequencing): void {
    this.lanes.load(sequencing);
    this.load.fill(0);
    sequencing.option.forEach((option, operation) => this.assign(operation, option));
    this.updateHeads(0);
    this.aimBelow();
  }

  /** Makes the present schedule the one to beat. */
  aimBelow(): void {
    const { model, ticks, lanes, toEnd } = this;
    const dueOf = (order: number): number => (model.goal.makespan > 0 ? 0 : model.due[order]);
    let peak = -Number.MAX_VALUE;
    for (let order = 0; order < model.orderCount; order++) {
      const last = model.lastStep(order);
      peak = Math.max(peak, ticks.firstTimeAt(lanes.machine[last], toEnd[last]) - dueOf(order));
    }
    for (let order = 0; order < model.orderCount; order++) {
      const deadline = (this.handovers.deadline[order] = dueOf(order) + peak - 1 / ticks.perMinute);
      this.fromStart[lanes.size + model.machineCount + order] = -ticks.readingAt(ticks.anyMachine, deadline);
    }
    this.updateTails(lanes.size - 1);
  }

  /** A move that would close a cycle, which rounding can hide from `mayLeadTo`, is not made. */
  move(operation: number, option: number, after: number): void {
    const { lanes } = this;
    const { rank, size } = lanes;
    const formerPrevious = lanes.previous[operation];
    const formerNext = lanes.next[operation];
    const formerMachine = lanes.machine[operation];
    if (!lanes.move(operation, option, after)) return;
    this.load[formerMachine] -= this.length[operation];
    this.assign(operation, option);
    const from = Math.min(rank[operation], rank[formerNext]);
    this.updateHeads(from);
    this.updateTails(Math.max(rank[operation], formerPrevious < size ? rank[formerPrevious] : 0));
  }

  /** Picks one of the critical paths at random. */
  tracePath(random: Random): void {
    const { path, toEnd, ready, length, longest, handovers } = this;
    const { previous, stepBefore, machine, size } = this.lanes;
    const { firstStep, orderCount } = this.model;
    let operation = 0;
    for (let order = 0, ties = 0; order < orderCount; order++) {
      const last = firstStep[order + 1] - 1;
      if (toEnd[last] + handovers.ownTailOn(machine[last], order) !== longest) continue;
      if (++ties === 1 || random.below(ties) === 0) operation = last;
    }
    let count = 0;
    while (operation < size) {
      path[count++] = operation;
      const start = toEnd[operation] - length[operation];
      const onMachine = previous[operation];
      if (toEnd[onMachine] === start && (ready[operation] !== start || random.next() < 0.5))
        operation = onMachine;
      else if (toEnd[stepBefore[operation]] < handovers.plainHeadBelow[operation])
        operation = stepBefore[operation];
      else operation = handovers.feederAt(start, operation);
    }
    this.pathLength = count;
  }

  /** Whether some step after the operation may lead to `to`. */
  mayLeadOnTo(operation: number, to: number): boolean {
    const { first, steps } = this.model.after;
    for (let link = first[operation]; link < first[operation + 1]; link++)
      if (this.mayLeadTo(steps[link], to)) return true;
    return false;
  }

  /** Whether `from` may lead to some step before the operation. */
  mayLeadUpTo(from: number, operation: number): boolean {
    const { first, steps } = this.model.before;
    for (let link = first[operation]; link < first[operation + 1]; link++)
      if (this.mayLeadTo(from, steps[link])) return true;
    return false;
  }

  /** False only where tails, heads or ranks show that no path leads from one node to the other. */
  private mayLeadTo(from: number, to: number): boolean {
    const { toEnd, fromStart, length, lanes, ticks } = this;
    if (from >= lanes.size || to >= lanes.size) return false;
    if (from === to) return true;
    if (lanes.rank[from] > lanes.rank[to]) return false;
    const latestEnd = length[from] - fromStart[from];
    const start = toEnd[to] - length[to];
    if (larger(toEnd[from], latestEnd) < ticks.agreeBelow)
      return latestEnd <= -fromStart[to] && toEnd[from] <= start;
    const [first, second] = [lanes.machine[from], lanes.machine[to]];
    return (
      ticks.firstTimeAt(first, latestEnd) <= ticks.lastTimeAt(second, -fromStart[to]) &&
      ticks.firstTimeAt(first, toEnd[from]) <= ticks.lastTimeAt(second, start)
    );
  }

  private assign(operation: number, option: number): void {
    this.length[operation] = this.optionLength[option];
    this.load[this.model.machineOf[option]] += this.optionLength[option];
  }

  private updateHeads(fromRank: number): void {
    const { length, toEnd, ready, handovers } = this;
    const { list, previous, stepBefore, machine, size } = this.lanes;
    const { plainHeadBelow } = handovers;
    for (let rank = fromRank; rank < size; rank++) {
      const operation = list[rank];
      let head = toEnd[stepBefore[operation]];
      if (head >= plainHeadBelow[operation]) head = handovers.readyOn(machine[operation], operation);
      ready[operation] = head;
      toEnd[operation] = larger(toEnd[previous[operation]], head) + length[operation];
    }
  }

  private updateTails(toRank: number): void {
    const { length, toEnd, fromStart, tail, handovers } = this;
    const { list, next, stepAfter, machine } = this.lanes;
    const { plainTailAbove } = handovers;
    for (let rank = toRank; rank >= 0; rank--) {
      const operation = list[rank];
      let rest = fromStart[stepAfter[operation]];
      if (rest <= plainTailAbove[operation]) rest = handovers.tailOn(machine[operation], operation);
      tail[operation] = rest;
      fromStart[operation] = larger(fromStart[next[operation]], rest) + length[operation];
    }
    const { firstStep, orderCount } = this.model;
    let longest = NO_PATH;
    for (let order = 0; order < orderCount; order++) {
      const last = firstStep[order + 1] - 1;
      longest = larger(longest, toEnd[last] + handovers.ownTailOn(machine[last], order));
    }
    this.longest = longest;
  }
}
