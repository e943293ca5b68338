import type { Random } from "../../search/random.ts";
import type { Anchor } from "../model/anchor.ts";
import { countUpTo } from "../model/sequencing.ts";
import { NONE } from "../model/shop-model.ts";
import type { Edits } from "./edits.ts";
import type { LiveSchedule } from "./live-schedule.ts";
import { EVERY_MACHINE } from "./trial-list.ts";

/** Moves of a replan: work goes back to where the earlier plan had it, or stops waiting for its earlier time. */
export class RestoringMoves {
  /** The operations in the order of the earlier plan. */
  private readonly earlierList: Int32Array;

  constructor(
    private readonly schedule: LiveSchedule,
    private readonly edits: Edits,
    private readonly random: Random,
  ) {
    const { anchor, model } = schedule;
    const anchored = countUpTo(anchor ? model.operationCount : 0).filter((at) => anchor?.option[at] !== NONE);
    this.earlierList = anchored.sort((a, b) => anchor!.start[a] - anchor!.start[b]);
  }

  propose(operation: number): boolean {
    const { schedule, random } = this;
    const { anchor } = schedule;
    if (schedule.kept.notBefore[operation] > 0 && random.chance(0.4)) return this.releaseQueue(operation);
    if (!anchor || this.earlierList.length === 0) return false;
    return this.restore(
      random.chance(0.4) ? operation : this.formerlyAt(schedule.kept.start[operation], anchor),
      anchor,
    );
  }

  private releaseQueue(first: number): boolean {
    const { edits, schedule } = this;
    for (let step = first, left = edits.distance(); left > 0 && step !== NONE; left--) {
      edits.releaseOrder(step);
      step = schedule.next[edits.runEnd(step)];
    }
    return schedule.order.touchedCount > 0;
  }

  /** An operation that the earlier plan started at about this time. */
  private formerlyAt(time: number, anchor: Anchor): number {
    const { earlierList, random, edits } = this;
    let [low, high] = [0, earlierList.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (anchor.start[earlierList[middle]] < time) low = middle + 1;
      else high = middle;
    }
    const offset = (random.chance(0.5) ? 1 : -1) * random.below(2 * edits.distance());
    return earlierList[Math.min(earlierList.length - 1, Math.max(0, low + offset))];
  }

  /** Returns the run, or the rest of its order, to its earlier machine and time. */
  private restore(operation: number, anchor: Anchor): boolean {
    const { edits, random, schedule } = this;
    const { model, order, kept } = schedule;
    const first = edits.runStart(operation);
    if (
      order.rank[first] < schedule.cursor ||
      anchor.costOf(first, kept.option[first], kept.start[first]) === 0
    )
      return false;
    const last = random.chance(0.5) ? model.lastStep(model.orderOf[first]) : edits.runEnd(first);
    for (let step = first; step <= last; step++) {
      if (anchor.option[step] === NONE) continue;
      schedule.choose(anchor.option[step], random.chance(0.5));
      schedule.delay(step, anchor.start[step]);
    }
    for (let step = first; step <= last; step++) {
      if (anchor.option[step] === NONE) continue;
      const to = Math.max(edits.placeBefore(anchor.start[step]), edits.firstPlaceFor(step));
      if (to < order.rank[step]) order.shift(edits.runEnd(step), to, EVERY_MACHINE);
      else edits.postpone(step, to, EVERY_MACHINE);
    }
    return order.touchedCount > 0;
  }
}
