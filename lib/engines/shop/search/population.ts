import { mean } from "../../figures.ts";
import type { Random } from "../../search/random.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../timing/timetable.ts";
import { blend, splice, type Parent } from "./crossover.ts";
import type { Scored } from "./effort.ts";
import { POPULATION } from "./parameters.ts";

interface Member extends Scored, Parent {
  /** By operation. */
  placeInLane: Int32Array;
  machine: Int32Array;
  /** The closest of the members that rank before it. */
  nearest?: Member;
  distanceToNearest: number;
}

/**
 * Good schedules that differ from each other. The distance that members must keep shrinks to nothing as the
 * budget runs out (Constantino and Segura), so the search explores first and converges just in time.
 */
export class Population {
  private readonly members: Member[] = [];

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
    if (scored.score === Infinity) return;
    const { model, members } = this;
    const counts = new Int32Array(model.machineCount);
    const placeInLane = new Int32Array(model.operationCount);
    const { list, option } = scored.sequencing;
    const machine = option.map((chosen) => model.machineOf[chosen]);
    for (const operation of list) placeInLane[operation] = counts[machine[operation]]++;
    const { start } = timetableOf(model, scored.sequencing).times;
    const member: Member = { ...scored, placeInLane, machine, start, distanceToNearest: Infinity };
    // A newcomer ranks before its equals, so that the population drifts across plateaus.
    const place = members.findLastIndex(({ score }) => score < member.score) + 1;
    members.splice(place, 0, member);
    for (const better of members.slice(0, place)) meet(member, better);
    for (const worse of members.slice(place + 1)) meet(worse, member);
    if (members.length <= this.capacity) return;
    if (Number.isNaN(this.firstSpacing)) this.firstSpacing = POPULATION.firstSpacing * this.meanDistance();
    this.dropOne(Math.max(1, this.firstSpacing * (1 - progress / POPULATION.convergedAt)));
  }

  /** A start for the next run, from a good member and any other. */
  breed(): Sequencing {
    const { model, random, members } = this;
    const place = Math.min(random.below(members.length), random.below(members.length));
    const mate = members[(place + random.between(1, members.length - 1)) % members.length];
    const splices =
      (model.setups.dependsOnSequence || model.hasResources) && random.chance(POPULATION.spliceShare);
    return (splices ? splice : blend)(model, random, members[place], mate);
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
    return mean(members.map((member, place) => distance(member, members[(place + 1) % members.length])));
  }
}

function meet(member: Member, better: Member): void {
  const apart = distance(member, better);
  if (apart >= member.distanceToNearest) return;
  member.nearest = better;
  member.distanceToNearest = apart;
}

function distance(a: Member, b: Member): number {
  const [first, second] = [a.machine, b.machine];
  let total = 0;
  for (let operation = 0; operation < first.length; operation++) {
    const apart = Math.abs(a.placeInLane[operation] - b.placeInLane[operation]);
    total += first[operation] === second[operation] ? apart : POPULATION.otherMachineDistance;
  }
  return total;
}
