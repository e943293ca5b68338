import { NONE, type ShopModel } from "../model/shop-model.ts";
import type { StepTimer } from "../timing/step-timer.ts";
import type { StepTimes } from "../timing/step-times.ts";
import type { Costs } from "./costs.ts";
import type { TrialList } from "./trial-list.ts";

const [IF_DELAYED, BEST_CREW, GIVEN_CREW] = [0, 1, 2];

/** Times a trial by visiting the list from the cursor on, and re-timing only the operations that the change reaches. */
export class Retimer {
  /** In the order of the list. */
  readonly retimed: Int32Array;
  count = 0;
  /** How many places behind the changed part of the list the forecast may first drop the trial. */
  forecastFrom = 0;

  private readonly model: ShopModel;
  private readonly lastOn: Int32Array;
  /** By operation: the latest trial in which something that it waits for has changed; and the last such place. */
  private readonly staleIn: Int32Array;
  private trial = 0;
  private reach = 0;
  /** By machine: the latest trial that changed its order of work. The first work behind that must be visited. */
  private readonly reorderedIn: Int32Array;
  private reordered = 0;
  /** By resource, and over all of them: until when the trial has changed its bookings. */
  private readonly changedUntil: Float64Array;
  private anyChangedUntil = NaN;
  /** By place: from when any operation from there on queues for resources. */
  private readonly firstQueueing: Float64Array;
  private readonly crewChoice: Uint8Array;

  constructor(
    private readonly times: StepTimer,
    private readonly kept: StepTimes,
    private readonly next: Int32Array,
    private readonly order: TrialList,
    private readonly costs: Costs,
  ) {
    const { operationCount, machineCount, resources } = (this.model = times.model);
    this.retimed = new Int32Array(operationCount);
    this.lastOn = new Int32Array(machineCount);
    this.staleIn = new Int32Array(operationCount);
    this.reorderedIn = new Int32Array(machineCount);
    this.changedUntil = new Float64Array(resources.length);
    this.firstQueueing = new Float64Array(operationCount + 1).fill(Infinity);
    this.crewChoice = new Uint8Array(operationCount);
  }

  setCrewChoice(operation: number, keepsCrew: boolean): void {
    this.crewChoice[operation] = keepsCrew ? GIVEN_CREW : BEST_CREW;
  }

  /** After the kept times have changed between two places. */
  noteKept(first: number, last: number): void {
    const { model, firstQueueing, kept } = this;
    if (!model.hasResources) return;
    for (let place = last; place >= first; place--) {
      const operation = this.order.list[place];
      const from =
        model.terms[kept.option[operation]].holds.length > 0 ? kept.queuesFrom[operation] : Infinity;
      firstQueueing[place] = from < firstQueueing[place + 1] ? from : firstQueueing[place + 1];
    }
  }

  /** False as soon as the trial is expected to be too costly, or breaks a rule. */
  retime(cursor: number, lastOnAtCursor: Int32Array): boolean {
    const { profiles } = this.times.resources;
    for (let at = 0; at < profiles.length; at++) profiles[at].save();
    this.lastOn.set(lastOnAtCursor);
    this.begin();
    const isComplete = this.visitFrom(cursor);
    for (let at = 0; at < profiles.length; at++) profiles[at].restore();
    return isComplete;
  }

  close(): void {
    const { touched, touchedCount } = this.order;
    for (let at = 0; at < touchedCount; at++) this.crewChoice[touched[at]] = IF_DELAYED;
    this.costs.endTrial(this.retimed, this.count);
    this.count = 0;
  }

  private begin(): void {
    const { order, model, times, reorderedIn } = this;
    if (this.trial === 2 ** 30) for (const marks of [this.staleIn, reorderedIn]) marks.fill((this.trial = 0));
    const trial = ++this.trial;
    this.reach = order.last;
    this.reordered = 0;
    this.anyChangedUntil = -Infinity;
    if (model.hasResources) this.changedUntil.fill(-Infinity);
    this.costs.beginTrial();
    for (let at = 0; at < order.touchedCount; at++) {
      const operation = order.touched[at];
      const machine = model.machineOf[times.option[operation]];
      this.staleIn[operation] = trial;
      if (this.next[operation] !== NONE) this.markStale(this.next[operation]);
      if (model.hasResources) this.markHolds(this.kept, operation);
      if (reorderedIn[machine] === trial || model.isUnlimited[machine]) continue;
      reorderedIn[machine] = trial;
      this.reordered++;
    }
  }

  private visitFrom(cursor: number): boolean {
    const { times, kept, costs, lastOn, staleIn, reorderedIn, trial } = this;
    const { machineOf, isUnlimited, hasResources } = this.model;
    const { list, last } = this.order;
    const trustedFrom = costs.misses > 0 ? list.length : last + this.forecastFrom;
    for (let place = cursor; place < list.length; place++) {
      const operation = list[place];
      const machine = machineOf[times.option[operation]];
      if (place > last) {
        if (place === last + 1) costs.countOvertaken(this.retimed, this.count, this.order.rank);
        if (place > trustedFrom && costs.forecast > costs.allowance + 1e-9) return false;
        if (place > this.reach && this.reordered === 0 && this.firstQueueing[place] >= this.anyChangedUntil)
          break;
        if (reorderedIn[machine] === trial) {
          reorderedIn[machine] = 0;
          this.reordered--;
        }
      }
      const previous = lastOn[machine];
      const isStale =
        staleIn[operation] === trial ||
        previous !== kept.previous[operation] ||
        (hasResources && this.meetsChangedHolds(operation));
      if (isStale && !this.retimeOne(operation, previous)) return false;
      if (!isUnlimited[machine]) lastOn[machine] = operation;
      if (hasResources) times.resources.take(operation);
    }
    return true;
  }

  private retimeOne(operation: number, previous: number): boolean {
    const { model, times, kept } = this;
    const option = times.option[operation];
    times.place(option, previous);
    if (model.hasOtherCrew[option] && this.looksForCrew(operation, option)) times.chooseCrew(operation);
    this.retimed[this.count++] = operation;
    const isSame =
      times.end[operation] === kept.end[operation] &&
      times.start[operation] === kept.start[operation] &&
      times.option[operation] === kept.option[operation];
    if (!isSame) {
      const { first, steps } = model.after;
      for (let link = first[operation]; link < first[operation + 1]; link++) this.markStale(steps[link]);
      if (this.next[operation] !== NONE) this.markStale(this.next[operation]);
    }
    if (
      model.hasResources &&
      (!isSame ||
        times.setupStart[operation] !== kept.setupStart[operation] ||
        this.order.isTouched[operation])
    ) {
      this.markHolds(kept, operation);
      this.markHolds(times, operation);
    }
    return this.costs.count(operation);
  }

  /** A step that waits for its crew tries the others, and so does one under pressure whose crew is slow. */
  private looksForCrew(operation: number, option: number): boolean {
    const { minutes, quickestCrew } = this.model;
    if (this.crewChoice[operation] !== IF_DELAYED) return this.crewChoice[operation] === BEST_CREW;
    if (this.times.waitsForResource) return true;
    return this.costs.tree.pressure[operation] > 0 && minutes[option] > minutes[quickestCrew[option]];
  }

  private markStale(operation: number): void {
    const place = this.order.rank[operation];
    this.staleIn[operation] = this.trial;
    if (place > this.reach) this.reach = place;
  }

  private markHolds({ option, end }: StepTimes, operation: number): void {
    const { holds } = this.model.terms[option[operation]];
    for (let at = 0; at < holds.length; at++) {
      if (end[operation] > this.changedUntil[holds[at].resource])
        this.changedUntil[holds[at].resource] = end[operation];
      if (end[operation] > this.anyChangedUntil) this.anyChangedUntil = end[operation];
    }
  }

  private meetsChangedHolds(operation: number): boolean {
    const { option, queuesFrom } = this.kept;
    const { holds } = this.model.terms[option[operation]];
    for (let at = 0; at < holds.length; at++)
      if (queuesFrom[operation] < this.changedUntil[holds[at].resource]) return true;
    return false;
  }
}
