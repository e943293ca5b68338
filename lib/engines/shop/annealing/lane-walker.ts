import type { Lanes } from "./lanes.ts";
import type { Times } from "./times.ts";

/** Finding places in the lanes, and moving work there, without splitting a run of steps that stay together. */
export class LaneWalker {
  constructor(
    private readonly lanes: Lanes,
    private readonly times: Times,
    private readonly keepTogether: boolean,
  ) {}

  runStart(node: number): number {
    let first = node;
    while (this.isTied(this.lanes.previous[first])) first--;
    return first;
  }

  runEnd(node: number): number {
    let last = node;
    while (this.isTied(last)) last++;
    return last;
  }

  /** The end of the run so many runs before the one that ends at `node`; at most the lane's head. */
  back(node: number, runs: number): number {
    const { previous, size } = this.lanes;
    let at = node;
    for (let left = runs; left > 0 && at < size; left--) at = previous[this.runStart(at)];
    return at;
  }

  /** The same forwards; at most the lane's last operation. */
  ahead(node: number, runs: number): number {
    const { next, size } = this.lanes;
    let at = node;
    for (let left = runs; left > 0 && next[at] < size; left--) at = this.runEnd(next[at]);
    return at;
  }

  /** The end of the last run on the machine that starts before `time`, which should be near the operation's own. */
  before(time: number, machine: number, operation: number): number {
    const { lanes, times } = this;
    const { previous, next, list, size } = lanes;
    let rank = lanes.rank[operation];
    while (rank >= 0 && lanes.machine[list[rank]] !== machine) rank--;
    let node = rank < 0 ? size + machine : list[rank];
    while (node < size && times.startOf(node) >= time) node = previous[node];
    while (next[node] < size && times.startOf(next[node]) < time) node = next[node];
    return this.runEnd(node);
  }

  /** `keepTogether` leaves only one place on another machine that has the step before or after. */
  placeFor(operation: number, machine: number, time: number): number {
    const { lanes } = this;
    if (this.keepTogether && lanes.machine[lanes.stepBefore[operation]] === machine) return operation - 1;
    const isTiedBehind = this.keepTogether && lanes.machine[lanes.stepAfter[operation]] === machine;
    if (isTiedBehind && lanes.machine[operation] !== machine) return lanes.previous[operation + 1];
    return this.before(time, machine, operation);
  }

  /** Moves `first` to `last` of one lane behind `after`, which is not among them. */
  moveStretch(first: number, last: number, after: number): void {
    const { lanes } = this;
    for (let operation = first, behind = after; behind !== last;) {
      const next = lanes.next[operation];
      lanes.place(operation, lanes.option[operation], behind);
      behind = operation;
      operation = next;
    }
  }

  private isTied(node: number): boolean {
    const { lanes } = this;
    return this.keepTogether && node < lanes.size && lanes.next[node] === lanes.stepAfter[node];
  }
}
