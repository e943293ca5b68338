import type { Random } from "../../search/random.ts";
import { K } from "../annealing/moves.ts";
import { countUpTo, listByPriority, type Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../model/timetable.ts";
import type { Scored } from "./effort.ts";

interface Member extends Scored {
  /** By operation. */
  start: Float64Array;
  placeInLane: Int32Array;
}

/** What an operation on another machine counts for, in places along a lane. */
const OTHER_MACHINE_DISTANCE = 4;

/**
 * Good schedules that differ from each other. The distance that members must keep shrinks to nothing as the
 * budget runs out (Constantino and Segura), so the search explores first and converges just in time.
 */
export class Population {
  private members: Member[] = [];
  private firstSpacing = NaN;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
    private readonly capacity: number,
  ) {}

  get isFull(): boolean {
    return this.members.length >= this.capacity;
  }

  /** `progress` runs from 0 to 1 over the budget. */
  add(scored: Scored, progress: number): void {
    const { model } = this;
    const counts = new Int32Array(model.machineCount);
    const placeInLane = new Int32Array(model.operationCount);
    const { list, option } = scored.sequencing;
    for (const operation of list) placeInLane[operation] = counts[model.machineOf[option[operation]]]++;
    this.members.push({ ...scored, placeInLane, start: timetableOf(model, scored.sequencing).start });
    this.members.sort((a, b) => a.score - b.score);
    if (this.members.length <= this.capacity) return;
    if (Number.isNaN(this.firstSpacing)) this.firstSpacing = (K.spacing ?? 0.5) * this.meanDistance();
    this.dropOne(Math.max(1, this.firstSpacing * (1 - progress / 0.9)));
    if (K.v)
      console.log(
        progress.toFixed(2),
        scored.score,
        this.meanDistance().toFixed(0),
        this.members.map((m) => m.score).join(" "),
      );
  }

  /** A schedule between two members: each operation's turn is a weighted mean of its two start times. */
  breed(): Sequencing {
    const { model, random, members } = this;
    const firstIndex = Math.min(random.below(members.length), random.below(members.length));
    const first = members[firstIndex];
    const second = members[(firstIndex + 1 + random.below(members.length - 1)) % members.length];
    const lean = 0.3 + 0.4 * random.next();
    const shares = model.weight.map(() =>
      Math.min(1, Math.max(0, lean + (K.mix ?? 0.5) * (random.next() - 0.5))),
    );
    const turn = first.start.map(
      (start, operation) => start + shares[model.orderOf[operation]] * (second.start[operation] - start),
    );
    const donors = Array.from(shares, (share) => (random.next() < share ? second : first).sequencing);
    const option = model.orderOf.map((order, operation) => donors[order].option[operation]);
    const priority = countUpTo(model.operationCount).sort((a, b) => turn[a] - turn[b]);
    const notBefore = first.sequencing.notBefore?.map(
      (_, operation) => donors[model.orderOf[operation]].notBefore?.[operation] ?? 0,
    );
    return { option, list: listByPriority(model, option, priority), notBefore };
  }

  /** Drops the worse of the closest pair if that is too close, and otherwise the worst member. */
  private dropOne(spacing: number): void {
    const { members } = this;
    let [dropped, least] = [members.length - 1, spacing];
    for (let worse = 1; worse < members.length; worse++) {
      for (let better = 0; better < worse; better++) {
        const distance = this.distance(members[better], members[worse]);
        if (distance < least) [dropped, least] = [worse, distance];
      }
    }
    members.splice(dropped, 1);
  }

  private meanDistance(): number {
    const { members } = this;
    const ring = members.map((member, index) => this.distance(member, members[(index + 1) % members.length]));
    return ring.reduce((total, distance) => total + distance, 0) / ring.length;
  }

  private distance(a: Member, b: Member): number {
    const [first, second] = [a.sequencing.option, b.sequencing.option];
    let total = 0;
    for (let operation = 0; operation < first.length; operation++) {
      const apart = Math.abs(a.placeInLane[operation] - b.placeInLane[operation]);
      total += first[operation] === second[operation] ? apart : OTHER_MACHINE_DISTANCE;
    }
    return total;
  }
}
