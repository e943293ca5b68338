import type { Random } from "../../search/random.ts";
import { NONE } from "../model/shop-model.ts";
import type { Edits } from "./edits.ts";
import type { LiveSchedule } from "./live-schedule.ts";
import { ANNEALING } from "./parameters.ts";

/** Moves that spare changeovers. A batch is consecutive work on a machine with little setup between. */
export class BatchMoves {
  /** A setup of at most this keeps a batch together, for the present move. */
  private cheap = NaN;

  constructor(
    private readonly schedule: LiveSchedule,
    private readonly edits: Edits,
    private readonly random: Random,
  ) {}

  propose(operation: number): boolean {
    const { schedule, random } = this;
    const { least, mean } = schedule.model.setups;
    const option = schedule.kept.option[operation];
    if (mean[option] === least[option] || this.edits.runStart(operation) !== operation) return false;
    this.cheap = least[option] + 0.5 * random.next() * (mean[option] - least[option]);
    return random.chance(0.5) ? this.postponeBatch(operation) : this.advanceBatch(operation);
  }

  /** Puts the operation, alone or with its batch, off to where it needs little setup. */
  private postponeBatch(first: number): boolean {
    const { edits, random } = this;
    const { next, order, kept } = this.schedule;
    const last = random.chance(0.6) ? this.batchEnd(first) : edits.runEnd(first);
    for (let after = last, runs = 0; runs < ANNEALING.batchReach && next[after] !== NONE; runs++) {
      after = edits.behind(after, 1);
      if (!(this.isCheap(after, first) || this.isCheap(last, next[after])) || random.chance(0.4)) continue;
      for (let step = last; ; step = kept.previous[step]) {
        step = edits.runStart(step);
        if (!edits.postpone(step, order.rank[after])) return false;
        if (step === first) return true;
      }
    }
    return false;
  }

  /** Brings up later work, alone or with its batch, that needs little setup before or instead of the operation. */
  private advanceBatch(operation: number): boolean {
    const { edits, random } = this;
    const { next, order, kept } = this.schedule;
    let first = next[this.batchEnd(operation)];
    for (
      let runs = 0;
      runs < ANNEALING.batchReach && first !== NONE;
      runs++, first = next[edits.runEnd(first)]
    ) {
      const suits =
        this.isCheap(kept.previous[operation], first) || this.isCheap(edits.runEnd(first), operation);
      if (!suits || random.chance(0.4)) continue;
      const last = random.chance(0.6) ? this.batchEnd(first) : edits.runEnd(first);
      for (let step = first; ; step = next[step]) {
        step = edits.runEnd(step);
        if (!edits.advance(step, order.rank[operation])) return false;
        if (step === last) return true;
      }
    }
    return false;
  }

  private batchEnd(first: number): number {
    const { next, kept } = this.schedule;
    let last = this.edits.runEnd(first);
    for (
      let runs = 0;
      runs < ANNEALING.batchReach && next[last] !== NONE && kept.setup[next[last]] <= this.cheap;
      runs++
    ) {
      last = this.edits.behind(last, 1);
    }
    return last;
  }

  /** `from` is NONE for the machine's first work. */
  private isCheap(from: number, to: number): boolean {
    const { model, kept } = this.schedule;
    return (
      to !== NONE &&
      model.setups.between(from === NONE ? NONE : kept.option[from], kept.option[to]) <= this.cheap
    );
  }
}
