import { sum } from "../../figures.ts";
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
  /** The closest of the members that rank before it. */
  nearest?: Member;
  distanceToNearest: number;
}

/** What an operation on another machine counts for, in places along a lane. */
const OTHER_MACHINE_DISTANCE = 4;
/** The spacing begins at this share of the mean distance, and is gone at this share of the budget. */
const FIRST_SPACING = 0.5;
const CONVERGED_AT = 0.9;

/**
 * Good schedules that differ from each other. The distance that members must keep shrinks to nothing as the
 * budget runs out (Constantino and Segura), so the search explores first and converges just in time.
 */
export class Population {
  private readonly members: Member[] = [];
  private readonly scatter: number;
  private firstSpacing = NaN;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
    private readonly capacity: number,
  ) {
    // Summed objectives turn on which orders go first, so a child takes many orders wholly from one parent.
    const { tardiness, tardyOrders, flowTime } = model.goal;
    this.scatter = K.mix ?? (tardiness + tardyOrders + flowTime > 0 ? 5 : 1.5);
  }

  get isFull(): boolean {
    return this.members.length >= this.capacity;
  }

  /** `progress` runs from 0 to 1 over the budget. */
  add(scored: Scored, progress: number): void {
    if (scored.score === Infinity) return;
    const { model, members } = this;
    const counts = new Int32Array(model.machineCount);
    const placeInLane = new Int32Array(model.operationCount);
    const { list, option } = scored.sequencing;
    for (const operation of list) placeInLane[operation] = counts[model.machineOf[option[operation]]]++;
    const { start } = timetableOf(model, scored.sequencing);
    const member: Member = { ...scored, placeInLane, start, distanceToNearest: Infinity };
    // A newcomer ranks before its equals, so that the population drifts across plateaus.
    const place = members.findLastIndex(({ score }) => score < member.score) + 1;
    members.splice(place, 0, member);
    for (const better of members.slice(0, place)) meet(member, better);
    for (const worse of members.slice(place + 1)) meet(worse, member);
    if (members.length <= this.capacity) return;
    if (Number.isNaN(this.firstSpacing))
      this.firstSpacing = (K.spacing ?? FIRST_SPACING) * this.meanDistance();
    this.dropOne(Math.max(1, this.firstSpacing * (1 - progress / CONVERGED_AT)));
    if (K.v && this.random.next() < K.v)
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
    const crowded = members.reduce((a, b) => (b.distanceToNearest < a.distanceToNearest ? b : a));
    const dropped = crowded.distanceToNearest < spacing ? crowded : members[members.length - 1];
    members.splice(members.indexOf(dropped), 1);
    members.forEach((member, place) => {
      if (member.nearest !== dropped) return;
      member.nearest = undefined;
      member.distanceToNearest = Infinity;
      for (const better of members.slice(0, place)) meet(member, better);
    });
  }

  private meanDistance(): number {
    const { members } = this;
    return (
      sum(members.map((member, place) => distance(member, members[(place + 1) % members.length]))) /
      members.length
    );
  }
}

function meet(member: Member, better: Member): void {
  const apart = distance(member, better);
  if (apart >= member.distanceToNearest) return;
  member.nearest = better;
  member.distanceToNearest = apart;
}

function distance(a: Member, b: Member): number {
  const [first, second] = [a.sequencing.option, b.sequencing.option];
  let total = 0;
  for (let operation = 0; operation < first.length; operation++) {
    const apart = Math.abs(a.placeInLane[operation] - b.placeInLane[operation]);
    total += first[operation] === second[operation] ? apart : OTHER_MACHINE_DISTANCE;
  }
  return total;
}
