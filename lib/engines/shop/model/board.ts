import { StepTimer } from "../timing/step-timer.ts";
import { timetableOf } from "../timing/timetable.ts";
import { countUpTo, listByPriority, type Sequencing } from "./sequencing.ts";
import { NONE, PIN_SLACK, type ShopModel } from "./shop-model.ts";

/** Where and when a run of consecutive steps would go. */
export interface Slot {
  /** The options of the steps, all on one machine. */
  run: number[];
  /** The place in the machine's lane. */
  index: number;
  starts: number[];
  setupStart: number;
  end: number;
  /** Whether its first step waits for a person or a tool, and whether some step never finds them. */
  waitsForResource: boolean;
  lacksResource: boolean;
}

export interface SlotWishes {
  /** By operation. */
  notBefore?: Float64Array;
  /** Whether the steps must have the very options given, or may take other people and tools on that machine. */
  keepsCrew?: boolean;
}

/** A planning board on which work is booked into gaps. What is booked never moves. */
export class Board {
  /** By machine: its operations in running order. Empty for an unlimited machine. */
  readonly lanes: number[][];
  /** By operation; NONE until it is booked. */
  readonly option: Int32Array;
  /** Only those of booked operations mean anything. */
  readonly times: StepTimer;

  constructor(readonly model: ShopModel) {
    this.lanes = Array.from({ length: model.machineCount }, () => []);
    this.option = new Int32Array(model.operationCount).fill(NONE);
    this.times = new StepTimer(model);
    this.times.reset();
  }

  isBooked(operation: number): boolean {
    return this.option[operation] !== NONE;
  }

  /** Whether all steps before it are booked, but for `except`. */
  isReady(operation: number, except: number = NONE): boolean {
    return this.model.before.of(operation).every((step) => step === except || this.isBooked(step));
  }

  /** When the machine is done with the work before place `index`. */
  freeAt(machine: number, index: number): number {
    return index === 0 ? this.model.availableFrom[machine] : this.times.end[this.lanes[machine][index - 1]];
  }

  optionBefore(machine: number, index: number): number {
    return index === 0 ? NONE : this.option[this.lanes[machine][index - 1]];
  }

  /** A pin that leaves the crew open gets its option in `wished`, unless another fits better. */
  bookPins(wished?: Int32Array): void {
    const { model, times } = this;
    const { pinStart, firstOption } = model;
    const endOf = (operation: number): number => model.endOf(firstOption[operation], pinStart[operation]);
    const pinned = model.pinned.toSorted((a, b) => pinStart[a] - pinStart[b] || endOf(a) - endOf(b));
    for (const operation of pinned) {
      const option = wished?.[operation] ?? firstOption[operation];
      const lane = this.lanes[model.machineOf[option]];
      times.place(option, lane.at(-1) ?? NONE);
      if (model.hasOtherCrew[option] && (!wished || times.waitsForResource)) times.chooseCrew(operation);
      this.enter(operation, lane.length);
    }
  }

  /** The option with the later steps that `keepTogether` leaves no other machine, as far as they are ready. */
  forcedRun(option: number): number[] {
    const { keepTogether, nextStep, firstOption, machineOf, operationOf, isUnlimited } = this.model;
    const [run, machine] = [[option], machineOf[option]];
    if (!keepTogether || isUnlimited[machine]) return run;
    for (let step = nextStep[operationOf[option]]; step !== NONE; step = nextStep[step]) {
      const stays =
        machineOf[firstOption[step]] === machine && machineOf[firstOption[step + 1] - 1] === machine;
      if (!stays || this.isBooked(step) || !this.isReady(step, step - 1)) break;
      run.push(firstOption[step]);
    }
    return run;
  }

  /** The run's times at one place in the lane, whether or not it fits there. */
  slotAt(wished: number[], index: number, { notBefore, keepsCrew }: SlotWishes = {}): Slot {
    const { model, times } = this;
    let previous = this.operationBefore(wished[0], index);
    const slot: Slot = {
      run: [],
      index,
      starts: [],
      setupStart: NaN,
      end: NaN,
      waitsForResource: false,
      lacksResource: false,
    };
    for (const option of wished) {
      const operation = model.operationOf[option];
      times.notBefore[operation] = notBefore?.[operation] ?? 0;
      times.place(option, previous);
      if (model.hasOtherCrew[option] && (!keepsCrew || times.miss[operation] > 0))
        times.chooseCrew(operation);
      if (slot.run.length === 0) {
        slot.setupStart = times.setupStart[operation];
        slot.waitsForResource = times.waitsForResource;
      }
      slot.lacksResource ||= times.waitsForResource && times.miss[operation] > 0;
      slot.run.push(times.option[operation]);
      slot.starts.push(times.start[operation]);
      slot.end = times.end[operation];
      previous = operation;
    }
    return slot;
  }

  /** Whether the work behind the slot can still be set up and start on time. */
  fits({ run, index, end }: Slot): boolean {
    const { model, times } = this;
    const lane = this.lanes[model.machineOf[run[0]]];
    if (index === lane.length) return true;
    const next = lane[index];
    if (model.keepTogether && index > 0 && model.previousStep[next] === lane[index - 1]) return false;
    const { setupTime } = model.terms[this.option[next]];
    const setup = model.setups.between(run[run.length - 1], this.option[next]);
    const allowed = model.setupAhead[next] || !this.isReady(next) ? end : Math.max(end, times.readyAt(next));
    if (setupTime.after(allowed, setup) > times.start[next] + PIN_SLACK) return false;
    return (
      !model.hasResources || times.resources.allowsSetupFrom(next, setupTime.before(times.start[next], setup))
    );
  }

  /** The first slot at or after place `from` that fits; or the only place that `keepTogether` allows. */
  firstSlot(run: number[], from: number = 0, wishes: SlotWishes = {}): Slot {
    const { model, times } = this;
    const tied = this.tiedPlace(run);
    if (tied !== NONE) return this.slotAt(run, tied, wishes);
    const [first, machine] = [model.operationOf[run[0]], model.machineOf[run[0]]];
    const lane = this.lanes[machine];
    const ready = Math.max(times.readyAt(first), wishes.notBefore?.[first] ?? 0);
    for (let index = Math.max(from, this.firstPlaceFrom(machine, ready)); ; index++) {
      const room = index < lane.length ? times.start[lane[index]] - this.freeAt(machine, index) : Infinity;
      if (room + PIN_SLACK < model.minutes[run[0]]) continue;
      const slot = this.slotAt(run, index, wishes);
      if (this.fits(slot)) return slot;
      if (slot.waitsForResource) index = Math.max(index, this.firstPlaceFrom(machine, slot.setupStart) - 1);
    }
  }

  /** Among all of the operation's options, the slot in which it ends first; one that fits comes before all. */
  bestSlot(operation: number): Slot {
    const { model } = this;
    let best: { slot: Slot; end: number } | undefined;
    for (const option of model.optionsOf(operation)) {
      if (model.quickestCrew[option] !== option) continue;
      const slot = this.firstSlot(this.forcedRun(option));
      const end =
        this.fits(slot) && !slot.lacksResource ? model.endOf(slot.run[0], slot.starts[0]) : Infinity;
      if (!best || end < best.end) best = { slot, end };
    }
    return best!.slot;
  }

  book({ run, index, starts }: Slot): void {
    const { model, times } = this;
    run.forEach((option, at) => {
      const operation = model.operationOf[option];
      times.notBefore[operation] = starts[at];
      times.place(option, this.operationBefore(option, index + at));
      this.enter(operation, index + at);
    });
    const next = this.lanes[model.machineOf[run[0]]][index + run.length];
    if (next === undefined || !model.hasResources) return;
    const setup = model.setups.between(run[run.length - 1], this.option[next]);
    times.resources.beginSetupAt(
      next,
      model.terms[this.option[next]].setupTime.before(times.start[next], setup),
    );
  }

  /** Books the operation, and first whatever it waits for that is not booked. */
  bookWithFeeders(operation: number, book = (step: number): void => this.book(this.bestSlot(step))): void {
    for (const open = [operation]; open.length > 0;) {
      const step = open[open.length - 1];
      const feeders = this.isBooked(step)
        ? []
        : this.model.before.of(step).filter((other) => !this.isBooked(other));
      for (const feeder of feeders) open.push(feeder);
      if (feeders.length > 0) continue;
      open.pop();
      if (!this.isBooked(step)) book(step);
    }
  }

  /** Once everything is booked. */
  sequencing(): Sequencing {
    const { model, option } = this;
    const { start, end } = this.times;
    const place = new Int32Array(option.length);
    for (const lane of this.lanes) lane.forEach((operation, index) => (place[operation] = index));
    const priority = countUpTo(option.length).sort(
      (a, b) => start[a] - start[b] || end[a] - end[b] || place[a] - place[b],
    );
    const sequencing = { option, list: listByPriority(model, option, priority) };
    if (!model.hasResources || !model.hasPins) return sequencing;
    // Work that moved up could take the people that a pinned step's changeover needs.
    const { misses } = timetableOf(model, sequencing);
    if (misses.length === 0) return sequencing;
    const lastPin = model.pinStart.reduce((latest, pin) => Math.max(latest, pin), 0);
    const held = { ...sequencing, notBefore: start.map((time) => (time <= lastPin ? time : 0)) };
    return timetableOf(model, held).misses.length < misses.length ? held : sequencing;
  }

  private operationBefore(option: number, index: number): number {
    return index === 0 ? NONE : (this.lanes[this.model.machineOf[option]][index - 1] ?? NONE);
  }

  private enter(operation: number, index: number): void {
    const option = (this.option[operation] = this.times.option[operation]);
    const machine = this.model.machineOf[option];
    this.times.resources.take(operation);
    if (!this.model.isUnlimited[machine]) this.lanes[machine].splice(index, 0, operation);
  }

  private tiedPlace(run: number[]): number {
    const { keepTogether, machineOf, operationOf, previousStep, nextStep, isUnlimited } = this.model;
    const machine = machineOf[run[0]];
    if (!keepTogether || isUnlimited[machine]) return NONE;
    const isHere = (step: number): boolean =>
      step !== NONE && this.isBooked(step) && machineOf[this.option[step]] === machine;
    const [before, after] = [previousStep[operationOf[run[0]]], nextStep[operationOf[run[run.length - 1]]]];
    if (isHere(before)) return this.lanes[machine].lastIndexOf(before) + 1;
    return isHere(after) ? this.lanes[machine].indexOf(after) : NONE;
  }

  /** The first place whose work starts at or after `time`. */
  private firstPlaceFrom(machine: number, time: number): number {
    const lane = this.lanes[machine];
    let [low, high] = [0, lane.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times.start[lane[middle]] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
