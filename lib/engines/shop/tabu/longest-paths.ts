import type { Random } from "../../search/random.ts";
import { Lanes } from "../annealing/lanes.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { hasFixedLengths, larger, MOST_TICKS, Ticks } from "../model/ticks.ts";

const NO_PATH = -4 * MOST_TICKS;

/** Whether the objective is the length of a longest path through operations of fixed length. */
export function isLongestPathProblem(model: ShopModel): boolean {
  const { tardiness, tardyOrders, flowTime, setupTime, makespan, maxTardiness } = model.goal;
  const isOnePeak =
    tardiness + tardyOrders + flowTime + setupTime === 0 && Math.min(makespan, maxTardiness) === 0;
  return isOnePeak && hasFixedLengths(model);
}

/** Heads and tails of every operation, in ticks. */
export class LongestPaths {
  readonly lanes: Lanes;
  /** By option. */
  readonly optionLength: Int32Array;
  /** By node. `toEnd` is the longest path through the node's end; `fromStart` the longest from its start. */
  readonly length: Int32Array;
  readonly toEnd: Int32Array;
  readonly fromStart: Int32Array;
  /** By machine: the length of its work. */
  readonly load: Int32Array;
  longest = 0;
  /** The critical path that was traced last, from its end backwards. */
  readonly path: Int32Array;
  pathLength = 0;

  constructor(private readonly model: ShopModel) {
    const { size, nodeCount } = (this.lanes = new Lanes(model));
    const ticks = new Ticks(model);
    const earliestDue = model.due.reduce((least, due) => Math.min(least, due), Number.MAX_VALUE);
    const deliveries = model.due.map((due) => (model.goal.makespan > 0 ? 0 : ticks.of(earliestDue - due)));
    this.optionLength = ticks.lengths;
    this.path = new Int32Array(size);
    this.load = new Int32Array(model.machineCount);
    this.length = new Int32Array(nodeCount);
    this.toEnd = new Int32Array(nodeCount);
    this.toEnd.set(ticks.origins, size);
    this.fromStart = new Int32Array(nodeCount).fill(NO_PATH);
    this.fromStart.set(deliveries, size + model.machineCount);
  }

  reset(sequencing: Sequencing): void {
    this.lanes.load(sequencing);
    this.load.fill(0);
    sequencing.option.forEach((option, operation) => this.assign(operation, option));
    this.update(0, this.lanes.size - 1);
  }

  /** The caller makes sure that the move closes no cycle. */
  move(operation: number, option: number, after: number): void {
    const { lanes } = this;
    const { rank, size } = lanes;
    const formerPrevious = lanes.previous[operation];
    this.load[lanes.machine[operation]] -= this.length[operation];
    lanes.place(operation, option, after);
    lanes.settle();
    this.assign(operation, option);
    let from = size;
    let to = Math.max(rank[operation], formerPrevious < size ? rank[formerPrevious] : 0);
    for (let at = 0; at < lanes.touchedCount; at++) {
      const place = rank[lanes.touched[at]];
      if (place < from) from = place;
      if (place > to) to = place;
    }
    lanes.close();
    this.update(from, to);
  }

  /** Picks one of the critical paths at random. */
  tracePath(random: Random): void {
    const { path, toEnd, fromStart, length, longest } = this;
    const { previous, stepBefore, stepAfter, size } = this.lanes;
    const { firstStep, orderCount } = this.model;
    let operation = 0;
    for (let order = 1, ties = 0; order <= orderCount; order++) {
      const last = firstStep[order] - 1;
      if (toEnd[last] + fromStart[stepAfter[last]] !== longest) continue;
      if (++ties === 1 || random.below(ties) === 0) operation = last;
    }
    let count = 0;
    while (operation < size) {
      path[count++] = operation;
      const start = toEnd[operation] - length[operation];
      const onMachine = previous[operation];
      const onRoute = stepBefore[operation];
      const waitsForMachine = toEnd[onMachine] === start && (toEnd[onRoute] !== start || random.next() < 0.5);
      operation = waitsForMachine ? onMachine : onRoute;
    }
    this.pathLength = count;
  }

  /** False only where tails, heads or ranks show that no path leads from one node to the other. */
  mayLeadTo(from: number, to: number): boolean {
    const { toEnd, fromStart, length, lanes } = this;
    if (from >= lanes.size || to >= lanes.size) return false;
    if (from === to) return true;
    const fitsTails = fromStart[from] - length[from] >= fromStart[to];
    return fitsTails && toEnd[from] <= toEnd[to] - length[to] && lanes.rank[from] < lanes.rank[to];
  }

  private assign(operation: number, option: number): void {
    this.length[operation] = this.optionLength[option];
    this.load[this.model.machineOf[option]] += this.optionLength[option];
  }

  /** Heads can only have changed from rank `from` on, and tails only up to rank `to`. */
  private update(from: number, to: number): void {
    const { length, toEnd, fromStart } = this;
    const { list, previous, next, stepBefore, stepAfter, size } = this.lanes;
    for (let rank = from; rank < size; rank++) {
      const operation = list[rank];
      toEnd[operation] = larger(toEnd[previous[operation]], toEnd[stepBefore[operation]]) + length[operation];
    }
    for (let rank = to; rank >= 0; rank--) {
      const operation = list[rank];
      fromStart[operation] =
        larger(fromStart[next[operation]], fromStart[stepAfter[operation]]) + length[operation];
    }
    const { firstStep, orderCount } = this.model;
    let longest = NO_PATH;
    for (let order = 1; order <= orderCount; order++) {
      const last = firstStep[order] - 1;
      longest = larger(longest, toEnd[last] + fromStart[stepAfter[last]]);
    }
    this.longest = longest;
  }
}
