import type { ShopModel } from "../model/shop-model.ts";
import { unitsOverTime } from "../problem.ts";
import { Profile } from "./profile.ts";
import type { StepTimes } from "./step-times.ts";
import type { Hold } from "./terms.ts";

/** Who holds which people and tools, and when. */
export class ResourceBook {
  readonly profiles: Profile[];

  /** By operation: the span whose holds were booked before its turn, as those of a pinned step are. */
  private readonly reservedFrom: Float64Array;
  private readonly reservedTo: Float64Array;

  constructor(
    private readonly model: ShopModel,
    private readonly times: StepTimes,
  ) {
    this.profiles = model.resources.map((resource) => new Profile(unitsOverTime(resource)));
    this.reservedFrom = new Float64Array(model.operationCount).fill(Infinity);
    this.reservedTo = this.reservedFrom.slice();
  }

  clear(): void {
    for (const profile of this.profiles) profile.clear();
  }

  /** Books the holds that the option has between two times, if its work starts at `start`, ahead of its turn. */
  reserve(option: number, from: number, start: number, to: number): void {
    const operation = this.model.operationOf[option];
    for (const hold of this.model.terms[option].holds) {
      this.book(hold, hold.inSetup ? from : start, hold.inWork ? to : start, operation);
    }
    this.reservedFrom[operation] = from;
    this.reservedTo[operation] = to;
  }

  /** Books the operation's holds at its present times, but for what is reserved. */
  take(operation: number): void {
    const { option, setupStart, start, end } = this.times;
    const { holds } = this.model.terms[option[operation]];
    const reservedFrom = this.reservedFrom[operation];
    for (let at = 0; at < holds.length; at++) {
      const hold = holds[at];
      const from = hold.inSetup ? setupStart[operation] : start[operation];
      const to = hold.inWork ? end[operation] : start[operation];
      this.book(hold, from, to < reservedFrom ? to : reservedFrom, operation);
      if (reservedFrom < Infinity) this.book(hold, Math.max(from, this.reservedTo[operation]), to, operation);
    }
  }

  /** The first of the operation's holds that does not fit at its present times, or NONE. Reservations do fit. */
  firstShortHold(operation: number): number {
    const { option, setupStart, start, end } = this.times;
    return this.model.terms[option[operation]].holds.findIndex(
      ({ resource, units, openTime, inSetup, inWork }) => {
        const from = inSetup ? setupStart[operation] : start[operation];
        const to = inWork ? end[operation] : start[operation];
        const profile = this.profiles[resource];
        return (
          profile.isShort(from, Math.min(to, this.reservedFrom[operation]), units, openTime) ||
          profile.isShort(Math.max(from, this.reservedTo[operation]), to, units, openTime)
        );
      },
    );
  }

  /** Whether a booked operation could begin its setup at `from` instead. */
  allowsSetupFrom(operation: number, from: number): boolean {
    const to = this.times.setupStart[operation];
    return this.model.terms[this.times.option[operation]].holds.every(
      ({ resource, units, openTime, inSetup }) =>
        !inSetup || !this.profiles[resource].isShort(from, to, units, openTime),
    );
  }

  beginSetupAt(operation: number, from: number): void {
    const { option, setupStart } = this.times;
    if (from >= setupStart[operation]) return;
    for (const hold of this.model.terms[option[operation]].holds) {
      if (hold.inSetup) this.book(hold, from, setupStart[operation], operation);
    }
    setupStart[operation] = from;
  }

  private book({ resource, units, openTime }: Hold, from: number, to: number, operation: number): void {
    const profile = this.profiles[resource];
    // Where nobody else can use a resource in this step's pauses, one booking can span them.
    const shared = this.model.sharedPauses[resource];
    if (openTime.alwaysOpen || openTime === shared) return profile.book(from, to, units, operation);
    for (let time = openTime.nextOpen(from); time < to;) {
      const closing = openTime.nextClosing(time);
      profile.book(time, closing < to ? closing : to, units, operation);
      if (closing >= to) return;
      time = openTime.nextOpen(closing);
    }
  }
}
