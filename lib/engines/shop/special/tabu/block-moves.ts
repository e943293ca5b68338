// The N7 moves: within a block of the critical path, an operation goes to either end, or an end goes inside.
import { larger } from "../ticks.ts";
import type { LongestPaths } from "./longest-paths.ts";
import type { MoveChoice } from "./move-choice.ts";
import { TABU } from "./parameters.ts";
import type { TabuList } from "./tabu-list.ts";

/** Places are on the critical path, which runs backwards: an earlier operation has a larger place. */
export class BlockMoves {
  /** By place: the new head or tail of an operation that the move passes. */
  private readonly scratch: Int32Array;

  constructor(
    private readonly paths: LongestPaths,
    private readonly tabu: TabuList,
    private readonly choice: MoveChoice,
    /** Whether the path's last block can gain from a different last operation. */
    private readonly hasDeliveries: boolean,
  ) {
    this.scratch = new Int32Array(paths.lanes.size);
  }

  tryAll(): void {
    const { path, pathLength, toEnd, length } = this.paths;
    for (let last = 0, first = 0; last < pathLength; last = ++first) {
      while (first + 1 < pathLength && this.runsRightBehind(path[first], path[first + 1])) first++;
      if (first === last) continue;
      // A block that opens or closes the whole schedule gains nothing from a change at that end alone.
      const triesFront = toEnd[path[first]] > length[path[first]];
      const triesBack = last > 0 || this.hasDeliveries;
      if (triesBack) this.tryBack(first, last);
      if (triesFront) this.tryFront(first, triesBack ? last + 1 : last);
    }
  }

  /** A wait can part two steps that are neighbours on a machine. */
  private runsRightBehind(operation: number, other: number): boolean {
    const { toEnd, length, lanes } = this.paths;
    return lanes.previous[operation] === other && toEnd[operation] - length[operation] === toEnd[other];
  }

  private tryBack(first: number, last: number): void {
    for (let place = Math.min(first, last + TABU.longestMove); place > last; place--) {
      this.tryLater(place, last);
      if (place > last + 1) this.tryEarlier(last, place);
    }
  }

  private tryFront(first: number, last: number): void {
    for (let place = Math.max(last, first - TABU.longestMove); place < first; place++) {
      this.tryLater(first, place);
      if (place < first - 1) this.tryEarlier(place, first);
    }
  }

  /** Moving the operation at `from` right behind the one at `to`. */
  private tryLater(from: number, to: number): void {
    const { paths, scratch: heads } = this;
    const { path, toEnd, fromStart, ready, tail: rest, length, lanes } = paths;
    const moved = path[from];
    const target = path[to];
    let time = toEnd[lanes.previous[moved]];
    for (let place = from - 1; place >= to; place--) {
      const operation = path[place];
      time = heads[place] = larger(time, ready[operation]);
      time = (time + length[operation]) | 0;
    }
    let tail = (larger(fromStart[lanes.next[target]], rest[moved]) + length[moved]) | 0;
    let estimate = (larger(time, ready[moved]) + tail) | 0;
    if (estimate > this.choice.estimate) return;
    for (let place = to; place < from; place++) {
      const operation = path[place];
      tail = (larger(tail, rest[operation]) + length[operation]) | 0;
      estimate = larger(estimate, heads[place] + tail);
    }
    if (estimate > this.choice.estimate || paths.mayLeadOnTo(moved, target)) return;
    let isTabu = false;
    for (let place = to; place < from && !isTabu; place++)
      isTabu = this.tabu.forbidsOrder(path[place], moved);
    if (this.choice.takes(estimate, 0, isTabu)) this.choose(moved, target, from - 1, to);
  }

  /** Moving the operation at `from` right before the one at `to`. */
  private tryEarlier(from: number, to: number): void {
    const { paths, scratch: tails } = this;
    const { path, toEnd, fromStart, ready, tail: rest, length, lanes } = paths;
    const moved = path[from];
    const after = lanes.previous[path[to]];
    let tail = fromStart[lanes.next[moved]];
    for (let place = from + 1; place <= to; place++) {
      const operation = path[place];
      tail = tails[place] = larger(tail, rest[operation]);
      tail = (tail + length[operation]) | 0;
    }
    let time = (larger(toEnd[after], ready[moved]) + length[moved]) | 0;
    let estimate = (larger(tail, rest[moved]) + time) | 0;
    if (estimate > this.choice.estimate) return;
    for (let place = to; place > from; place--) {
      const operation = path[place];
      time = (larger(time, ready[operation]) + length[operation]) | 0;
      estimate = larger(estimate, tails[place] + time);
    }
    if (estimate > this.choice.estimate || paths.mayLeadUpTo(path[to], moved)) return;
    let isTabu = false;
    for (let place = to; place > from && !isTabu; place--)
      isTabu = this.tabu.forbidsOrder(moved, path[place]);
    if (this.choice.takes(estimate, 0, isTabu)) this.choose(moved, after, from + 1, to);
  }

  private choose(operation: number, after: number, nearest: number, farthest: number): void {
    const { choice } = this;
    choice.operation = operation;
    choice.option = this.paths.lanes.option[operation];
    choice.after = after;
    choice.nearest = nearest;
    choice.farthest = farthest;
  }
}
