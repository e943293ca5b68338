import { NONE, type ShopModel } from "../model/shop-model.ts";
import type { Lanes } from "./lanes.ts";

export const PLAIN = 0;
export const ON_CALENDAR = 1;
export const IN_FULL = 2;

/** The times of the operations in the lanes, one operation at a time. All arrays are by node. */
export class Times {
  /** How an operation is timed: the cheapest way that is right for it. */
  readonly way: Uint8Array;
  readonly minutes: Float64Array;
  readonly setup: Float64Array;
  /** The setup again where it must wait for the material; otherwise 0. */
  readonly lag: Float64Array;
  readonly notBefore: Float64Array;
  readonly end: Float64Array;
  /** The end on the machine's own clock; the same array as `end` where no machine ever closes. */
  readonly ownEnd: Float64Array;
  /** Only for operations that are timed in full. */
  readonly start: Float64Array;
  readonly pinMiss: Float64Array;

  /** Equal for nodes on machines that close at the same times. */
  private readonly calendar: Int32Array;
  private readonly calendarOfMachine: Int32Array;

  constructor(
    private readonly model: ShopModel,
    private readonly lanes: Lanes,
    /** Whether operations may be held back by `notBefore`. */
    holds: boolean,
  ) {
    const { size, nodeCount } = lanes;
    this.minutes = new Float64Array(nodeCount);
    this.setup = new Float64Array(nodeCount);
    this.lag = new Float64Array(nodeCount);
    this.notBefore = new Float64Array(nodeCount);
    this.start = new Float64Array(nodeCount);
    this.pinMiss = new Float64Array(nodeCount);
    this.end = new Float64Array(nodeCount);
    this.end.set(model.availableFrom, size);
    this.end.set(model.release, size + model.machineCount);
    this.ownEnd = model.hasCalendars ? this.end.slice() : this.end;
    model.openTimes.forEach((openTime, machine) => {
      this.ownEnd[size + machine] = openTime.ownClock(model.availableFrom[machine]);
    });
    this.calendar = new Int32Array(nodeCount).fill(NONE);
    this.calendarOfMachine = Int32Array.from(model.openTimes, (openTime) =>
      model.openTimes.indexOf(openTime),
    );
    this.way = Uint8Array.from(model.orderOf, (_, operation) => {
      if (holds || model.isPinned(operation)) return IN_FULL;
      if (!model.hasCalendars) return PLAIN;
      return model.optionsOf(operation).some((option) => model.minutes[option] < 1e-3)
        ? IN_FULL
        : ON_CALENDAR;
    });
  }

  /** Looks up the lengths that follow from the operation's option and the work before it. */
  refresh(operation: number): void {
    const { model, lanes } = this;
    const option = lanes.option[operation];
    const setup = model.setups.between(lanes.option[lanes.previous[operation]], option);
    this.minutes[operation] = model.minutes[option];
    this.setup[operation] = setup;
    this.lag[operation] = model.setupAhead[operation] ? 0 : setup;
    this.calendar[operation] = this.calendarOfMachine[lanes.machine[operation]];
  }

  /** Later than the true start where the work pauses, but always between its neighbours in the lane. */
  startOf(operation: number): number {
    return this.end[operation] - this.minutes[operation];
  }

  timeOnCalendar(operation: number): void {
    const { lanes, ownEnd, calendar } = this;
    const openTime = this.model.openTimes[lanes.machine[operation]];
    const before = lanes.stepBefore[operation];
    const arrives =
      calendar[before] === calendar[operation] ? ownEnd[before] : openTime.ownClock(this.end[before]);
    const ready = arrives + this.lag[operation];
    const free = ownEnd[lanes.previous[operation]] + this.setup[operation];
    const reading = (free > ready ? free : ready) + this.minutes[operation];
    ownEnd[operation] = reading;
    this.end[operation] = openTime.firstTimeAt(reading);
  }

  /** Right for every operation. One that misses its pin is timed as if it did not. */
  timeInFull(operation: number): void {
    const { model, lanes, end } = this;
    const option = lanes.option[operation];
    const free = end[lanes.previous[operation]];
    const earliest = model.earliestStart(
      option,
      this.setup[operation],
      free,
      end[lanes.stepBefore[operation]],
    );
    const start = model.actualStart(option, Math.max(earliest, this.notBefore[operation]));
    this.pinMiss[operation] = model.pinMiss(operation, earliest);
    this.start[operation] = start;
    end[operation] = model.endOf(option, start);
    if (model.hasCalendars)
      this.ownEnd[operation] = model.openTimes[lanes.machine[operation]].ownClock(end[operation]);
  }

  /** The predecessor that the operation waits for; its machine's head where a pin or a hold sets its start. */
  waitsFor(operation: number): number {
    const { model, lanes, end } = this;
    const previous = lanes.previous[operation];
    const before = lanes.stepBefore[operation];
    const setupAhead = this.setup[operation] - this.lag[operation];
    const machine = lanes.machine[operation];
    const free = model.hasCalendars
      ? model.openTimes[machine].after(end[previous], setupAhead)
      : end[previous] + setupAhead;
    if (this.way[operation] === IN_FULL && this.pinMiss[operation] === 0) {
      const isHeld = this.notBefore[operation] > Math.max(free, end[before]) + this.lag[operation];
      if (isHeld || model.isPinned(operation)) return lanes.size + machine;
    }
    return free > end[before] ? previous : before;
  }
}
