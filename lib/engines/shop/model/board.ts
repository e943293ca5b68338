import { countUpTo, listByPriority, type Sequencing } from "./sequencing.ts";
import { NONE, PIN_SLACK, type ShopModel } from "./shop-model.ts";
import { readyAt } from "./timetable.ts";

/** Where and when a run of consecutive steps would go. */
export interface Slot {
  /** The options of the steps, all on one machine. */
  run: number[];
  /** The place in the machine's lane. */
  index: number;
  starts: number[];
  end: number;
}

/** A planning board on which work is booked into gaps. What is booked never moves. */
export class Board {
  /** By machine: its operations in running order. */
  readonly lanes: number[][];
  /** By operation; `option` is NONE until it is booked. */
  readonly option: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;

  constructor(readonly model: ShopModel) {
    this.lanes = Array.from({ length: model.machineCount }, () => []);
    this.option = new Int32Array(model.operationCount).fill(NONE);
    this.start = new Float64Array(model.operationCount);
    this.end = new Float64Array(model.operationCount);
  }

  isBooked(operation: number): boolean {
    return this.option[operation] !== NONE;
  }

  readyAt(operation: number): number {
    return readyAt(this.model, this.end, operation);
  }

  /** When the machine is done with the work before place `index`. */
  freeAt(machine: number, index: number): number {
    return index === 0 ? this.model.availableFrom[machine] : this.end[this.lanes[machine][index - 1]];
  }

  optionBefore(machine: number, index: number): number {
    return index === 0 ? NONE : this.option[this.lanes[machine][index - 1]];
  }

  bookPins(): void {
    const { model } = this;
    const pinned = countUpTo(model.operationCount).filter((operation) => model.isPinned(operation));
    for (const operation of pinned) {
      this.option[operation] = model.firstOption[operation];
      this.start[operation] = model.pinStart[operation];
      this.end[operation] = model.endOf(this.option[operation], this.start[operation]);
    }
    for (const operation of pinned.sort(
      (a, b) => this.start[a] - this.start[b] || this.end[a] - this.end[b],
    )) {
      this.lanes[model.machineOf[this.option[operation]]].push(operation);
    }
  }

  /** The option with the later steps that `keepTogether` leaves no other machine. */
  forcedRun(option: number): number[] {
    const { keepTogether, nextStep, firstOption, machineOf, operationOf } = this.model;
    const run = [option];
    if (!keepTogether) return run;
    for (
      let step = nextStep[operationOf[option]];
      step !== NONE && !this.isBooked(step);
      step = nextStep[step]
    ) {
      if (firstOption[step + 1] - firstOption[step] > 1 || machineOf[firstOption[step]] !== machineOf[option])
        break;
      run.push(firstOption[step]);
    }
    return run;
  }

  /** The run's times at one place in the lane, whether or not it fits there. */
  slotAt(run: number[], index: number, notBefore?: Float64Array): Slot {
    const { model } = this;
    const machine = model.machineOf[run[0]];
    let previous = this.optionBefore(machine, index);
    let free = this.freeAt(machine, index);
    let ready = this.readyAt(model.operationOf[run[0]]);
    const starts = run.map((option) => {
      const earliest = model.earliestStart(option, model.setups.between(previous, option), free, ready);
      const start = model.actualStart(
        option,
        Math.max(earliest, notBefore?.[model.operationOf[option]] ?? 0),
      );
      free = ready = model.endOf(option, start);
      previous = option;
      return start;
    });
    return { run, index, starts, end: free };
  }

  /** Whether the work behind the slot can still be set up and start on time. */
  fits({ run, index, end }: Slot): boolean {
    const { model } = this;
    const lane = this.lanes[model.machineOf[run[0]]];
    if (index === lane.length) return true;
    const next = lane[index];
    if (model.keepTogether && index > 0 && model.previousStep[next] === lane[index - 1]) return false;
    const setup = model.setups.between(run[run.length - 1], this.option[next]);
    const ready = model.setupAhead[next] ? 0 : this.readyAt(next);
    return model.earliestStart(this.option[next], setup, end, ready) <= this.start[next] + PIN_SLACK;
  }

  /** The first slot at or after place `from` that fits; or the only place that `keepTogether` allows. */
  firstSlot(run: number[], from: number = 0, notBefore?: Float64Array): Slot {
    const tied = this.tiedPlace(run);
    if (tied !== NONE) return this.slotAt(run, tied, notBefore);
    const first = this.model.operationOf[run[0]];
    const machine = this.model.machineOf[run[0]];
    const lane = this.lanes[machine];
    const ready = Math.max(this.readyAt(first), notBefore?.[first] ?? 0);
    const minutes = this.model.minutes[run[0]];
    for (let index = Math.max(from, this.firstPlaceFrom(machine, ready)); ; index++) {
      const room = index < lane.length ? this.start[lane[index]] - this.freeAt(machine, index) : Infinity;
      if (room + PIN_SLACK < minutes) continue;
      const slot = this.slotAt(run, index, notBefore);
      if (this.fits(slot)) return slot;
    }
  }

  /** Among all of the operation's machines, the slot in which it ends first; one that fits comes before all. */
  bestSlot(operation: number): Slot {
    let best: { slot: Slot; end: number } | undefined;
    for (const option of this.model.optionsOf(operation)) {
      const slot = this.firstSlot(this.forcedRun(option));
      const end = this.fits(slot) ? this.model.endOf(option, slot.starts[0]) : Infinity;
      if (!best || end < best.end) best = { slot, end };
    }
    return best!.slot;
  }

  book({ run, index, starts }: Slot): void {
    const operations = run.map((option, at) => {
      const operation = this.model.operationOf[option];
      this.option[operation] = option;
      this.start[operation] = starts[at];
      this.end[operation] = this.model.endOf(option, starts[at]);
      return operation;
    });
    this.lanes[this.model.machineOf[run[0]]].splice(index, 0, ...operations);
  }

  /** Once everything is booked. */
  sequencing(): Sequencing {
    const { start, end, option } = this;
    const place = new Int32Array(option.length);
    for (const lane of this.lanes) lane.forEach((operation, index) => (place[operation] = index));
    const priority = countUpTo(option.length).sort(
      (a, b) => start[a] - start[b] || end[a] - end[b] || place[a] - place[b],
    );
    return { option, list: listByPriority(this.model, option, priority) };
  }

  private tiedPlace(run: number[]): number {
    const { keepTogether, machineOf, operationOf, previousStep, nextStep } = this.model;
    if (!keepTogether) return NONE;
    const machine = machineOf[run[0]];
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
      if (this.start[lane[middle]] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
