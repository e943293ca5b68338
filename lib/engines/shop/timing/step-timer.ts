// What a step waits for. The rules, the searches, hand moves, promises and bounds all take their times from here.
import { NONE, PIN_SLACK, type ShopModel } from "../model/shop-model.ts";
import { ResourceBook } from "./resource-book.ts";
import { StepTimes } from "./step-times.ts";
import { firstPartsAt, type Terms } from "./terms.ts";

/** Times one step after another, each as early as those timed before it allow. A step's predecessors come first. */
export class StepTimer extends StepTimes {
  readonly resources: ResourceBook;
  /** Of the step timed last: when its machine and its material would let the work start. */
  earliest = NaN;
  /** And whether it waits longer than that for a person or a tool. */
  waitsForResource = false;

  /** When the machine is free, when the setup may begin, and when the last parts of the steps before arrive. */
  private free = NaN;
  private setupAllowed = NaN;
  private lastParts = NaN;

  constructor(readonly model: ShopModel) {
    super(model.operationCount);
    this.resources = new ResourceBook(model, this);
  }

  /** Empties the resources but for what pinned steps are sure to hold. */
  reset(): void {
    const { model, resources } = this;
    resources.clear();
    if (!model.hasResources) return;
    for (const operation of model.pinned) {
      if (model.hasChoice(operation)) continue;
      const [option, start] = [model.firstOption[operation], model.pinStart[operation]];
      const from = model.terms[option].setupTime.before(start, model.setups.least[option]);
      resources.reserve(option, from, start, model.endOf(option, start));
    }
  }

  /** Times the option behind `previous` on its machine, which may be NONE. `resources.take` then books it. */
  place(option: number, previous: number): void {
    const { model } = this;
    const operation = model.operationOf[option];
    const machine = model.machineOf[option];
    this.option[operation] = option;
    this.previous[operation] = previous;
    this.setup[operation] = model.setups.between(previous < 0 ? NONE : this.option[previous], option);
    this.free = previous < 0 ? model.availableFrom[machine] : this.end[previous];
    this.time(operation, option);
    if (model.keepTogether && previous !== operation - 1 && model.isTiedToNext(this.option, operation - 1)) {
      this.miss[operation] += model.meanMinutes;
    }
  }

  /** The same, where the work before it is not known, but only its end and the setup that it leaves. */
  placeAfter(option: number, free: number, setup: number): void {
    const operation = this.model.operationOf[option];
    this.option[operation] = option;
    this.setup[operation] = setup;
    this.free = free;
    this.time(operation, option);
  }

  /** Gives the step placed last the people and tools with which it ends first on its machine. */
  chooseCrew(operation: number): void {
    const { model, end, miss } = this;
    const present = this.option[operation];
    const machine = model.machineOf[present];
    const previous = this.previous[operation];
    const soonest = Math.max(this.setupAllowed, this.readyAt(operation));
    let [best, bestEnd, bestMiss] = [present, end[operation], miss[operation]];
    const last = model.firstOption[operation + 1];
    for (let option = model.quickestCrew[present]; option < last; option++) {
      if (model.machineOf[option] !== machine) break;
      if (bestMiss === 0 && soonest + model.minutes[option] >= bestEnd) break;
      if (option === present) continue;
      this.place(option, previous);
      if (miss[operation] > bestMiss || (miss[operation] === bestMiss && end[operation] >= bestEnd)) continue;
      best = option;
      bestEnd = end[operation];
      bestMiss = miss[operation];
    }
    if (this.option[operation] !== best) this.place(best, previous);
  }

  /** When the step's material is there: its releases have passed, and the steps before it have handed over. */
  readyAt(operation: number): number {
    const { before, releaseOf } = this.model;
    let ready = releaseOf[operation];
    for (let link = before.first[operation]; link < before.first[operation + 1]; link++) {
      ready = Math.max(ready, this.handover[before.steps[link]]);
    }
    return ready;
  }

  private time(operation: number, option: number): void {
    const { model } = this;
    const terms = model.terms[option];
    this.miss[operation] = 0;
    this.waitsForResource = false;
    this.awaitMachineAndMaterial(operation, terms);
    if (model.hasOverlap) this.awaitLastParts(operation, terms);
    if (model.pinStart[operation] !== NONE) {
      this.startOnPin(operation, terms);
    } else {
      const notBefore = this.notBefore[operation];
      this.start[operation] = notBefore > this.earliest ? notBefore : this.earliest;
      this.layOut(operation, terms);
      if (notBefore > this.earliest && notBefore > terms.workTime.nextOpen(this.earliest))
        this.cause[operation] = NONE;
      this.queuesFrom[operation] = this.setupStart[operation];
      if (terms.holds.length > 0) this.awaitResources(operation, terms);
    }
    const overlap = model.overlap[operation];
    const leaves =
      overlap < 1
        ? firstPartsAt(terms.workTime, this.start[operation], model.minutes[option], overlap)
        : this.end[operation];
    this.handover[operation] = leaves + model.wait[operation];
  }

  private awaitMachineAndMaterial(operation: number, { setupTime }: Terms): void {
    const { model, handover, free } = this;
    const { first, steps } = model.before;
    let ready = model.releaseOf[operation];
    let feeder = NONE;
    for (let link = first[operation]; link < first[operation + 1]; link++) {
      if (handover[steps[link]] < ready) continue;
      feeder = steps[link];
      ready = handover[feeder];
    }
    const setupAhead = model.setupAhead[operation] === 1;
    this.setupAllowed = setupAhead || free > ready ? free : ready;
    const setUp = setupTime.after(this.setupAllowed, this.setup[operation]);
    this.earliest = setUp > ready ? setUp : ready;
    this.cause[operation] = (setupAhead ? setUp : free) > ready ? this.previous[operation] : feeder;
  }

  /** A step that overlaps those before it starts late enough never to run dry. */
  private awaitLastParts(operation: number, { workTime }: Terms): void {
    const { before, overlap, wait, minutes } = this.model;
    this.lastParts = -Infinity;
    for (let link = before.first[operation]; link < before.first[operation + 1]; link++) {
      const feeder = before.steps[link];
      const arrival = this.end[feeder] + wait[feeder];
      if (overlap[feeder] === 1 || arrival <= this.lastParts) continue;
      this.lastParts = arrival;
      const start = workTime.firstTimeAt(workTime.ownClock(arrival) - minutes[this.option[operation]]);
      if (start <= this.earliest) continue;
      this.earliest = start;
      this.cause[operation] = feeder;
    }
  }

  private startOnPin(operation: number, terms: Terms): void {
    const pin = (this.start[operation] = this.model.pinStart[operation]);
    this.layOutAround(operation, terms);
    this.queuesFrom[operation] = this.setupStart[operation];
    if (this.earliest > pin + PIN_SLACK) {
      this.miss[operation] = this.earliest - pin;
      return;
    }
    const short = terms.holds.length > 0 ? this.resources.firstShortHold(operation) : NONE;
    this.cause[operation] = NONE;
    if (short === NONE) return;
    const { holder, shortUntil } = this.resources.profiles[terms.holds[short].resource];
    this.waitsForResource = true;
    this.cause[operation] = holder;
    this.miss[operation] = Math.min(shortUntil, this.end[operation]) - this.setupStart[operation];
  }

  /** Puts the start off, past one shortage after another, until every hold fits. */
  private awaitResources(operation: number, terms: Terms): void {
    const { setupStart, start, end } = this;
    const { holds, setupTime } = terms;
    for (let at = 0, fitting = 0; fitting < holds.length;) {
      const { resource, units, inSetup, inWork, openTime } = holds[at];
      const profile = this.resources.profiles[resource];
      const from = inSetup ? setupStart[operation] : start[operation];
      if (!profile.isShort(from, inWork ? end[operation] : start[operation], units, openTime)) {
        fitting++;
        if (++at === holds.length) at = 0;
        continue;
      }
      this.waitsForResource = true;
      if (profile.shortUntil === Infinity) {
        this.miss[operation] = this.model.meanMinutes;
        return;
      }
      const freed = openTime.endOfOpenTimeBy(profile.shortUntil);
      const next = inSetup ? setupTime.after(freed, this.setup[operation]) : freed;
      // Far from 0, round-off could otherwise lead back to the same start.
      start[operation] = next > start[operation] ? next : start[operation] * (1 + 1e-15) + 1e-6;
      this.cause[operation] = profile.holder;
      this.layOut(operation, terms);
      fitting = 0;
    }
  }

  /** Moves a start in closed time to the opening, unless the setup would then need its people at another time. */
  private layOut(operation: number, terms: Terms): void {
    const { start } = this;
    if (!terms.workTime.alwaysOpen && this.model.minutes[this.option[operation]] > 0) {
      const opening = terms.workTime.nextOpen(start[operation]);
      if (!terms.holdsInSetup || this.setup[operation] === 0) start[operation] = opening;
      else if (opening > start[operation] && !terms.keepsForSetupAlone) {
        start[operation] = Math.min(opening, terms.setupTime.nextOpen(start[operation]));
      }
    }
    this.layOutAround(operation, terms);
  }

  /** The setup comes just in time for the start. */
  private layOutAround(operation: number, { setupTime, workTime }: Terms): void {
    const start = this.start[operation];
    const needed = setupTime.before(start, this.setup[operation]);
    const allowed = this.setupAllowed < start ? this.setupAllowed : start;
    const end = workTime.after(start, this.model.minutes[this.option[operation]]);
    this.setupStart[operation] = needed > allowed ? needed : allowed;
    this.end[operation] = this.lastParts > end ? this.lastParts : end;
  }
}
