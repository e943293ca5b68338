// Shops in which every operation has a fixed length on its machine's own clock, with times as whole numbers.
import { sum } from "../../figures.ts";
import type { ShopModel } from "../model/shop-model.ts";
import type { OpenTime } from "../open-time.ts";

/** All readings stay below this, so that sums and differences of a few fit in 32 bits. */
export const MOST_TICKS = 2 ** 26;

/**
 * Each machine has a clock that starts at 0 and stands still while the machine is closed. A tick is a minute where
 * all times are whole; otherwise times are rounded to a much finer one.
 */
export class Ticks {
  readonly perMinute: number;
  readonly isExact: boolean;
  /** By option, with its setup. */
  readonly lengths: Int32Array;
  /** The readings of the nodes after the operations: each machine's availability, then each order's release. */
  readonly origins: Int32Array;
  /** Below this reading all clocks show the same. And one machine that is in use, to stand for all of them. */
  readonly agreeBelow: number;
  readonly anyMachine: number;

  private readonly openTimes: OpenTime[];
  private readonly zeroes: Float64Array;

  constructor(model: ShopModel) {
    const calendars = [...new Set(Array.from(model.machineOf, (machine) => model.openTimes[machine]))];
    const closed = calendars.flatMap((openTime) => openTime.closedSpans(0));
    const lengths = model.minutes.map((work, option) => work + model.setups.least[option]);
    const origins = [...model.availableFrom, ...model.releaseOf];
    const latest = origins.reduce((most, time) => Math.max(most, time), 1);
    const horizon = latest + sum(lengths) + sum(model.wait) + sum(closed.map(([from, to]) => to - from));
    const times = [...lengths, ...origins, ...model.due, ...model.wait, ...closed.flat()];
    this.isExact = horizon < MOST_TICKS && times.every((time) => time === Math.round(time));
    this.perMinute = this.isExact ? 1 : MOST_TICKS / horizon;
    this.lengths = Int32Array.from(lengths, (length) => this.of(length));
    this.openTimes = model.openTimes;
    this.zeroes = Float64Array.from(model.openTimes, (openTime) => openTime.ownClock(0));
    this.anyMachine = model.machineOf[0] ?? 0;
    const differ = firstDifference(calendars);
    this.agreeBelow = differ === Infinity ? 8 * MOST_TICKS : this.readingAt(this.anyMachine, differ);
    this.origins = Int32Array.from([
      ...model.availableFrom.map((time, machine) => this.readingAt(machine, time)),
      ...model.release.map((time) => this.readingAt(this.anyMachine, time)),
    ]);
  }

  readingAt(machine: number, time: number): number {
    return time === Infinity
      ? 2 * MOST_TICKS
      : this.of(this.openTimes[machine].ownClock(time) - this.zeroes[machine]);
  }

  /** When work that ends at a reading is done, and the latest start of work that begins at it. */
  firstTimeAt(machine: number, reading: number): number {
    return this.openTimes[machine].firstTimeAt(reading / this.perMinute + this.zeroes[machine]);
  }

  lastTimeAt(machine: number, reading: number): number {
    return this.openTimes[machine].lastTimeAt(reading / this.perMinute + this.zeroes[machine]);
  }

  /** Times far outside any schedule are brought nearer. */
  private of(minutes: number): number {
    return Math.min(2 * MOST_TICKS, Math.max(-2 * MOST_TICKS, Math.round(this.perMinute * minutes))) | 0;
  }
}

/** The first time from 0 on at which some of the calendars are open and others closed. */
function firstDifference(calendars: readonly OpenTime[]): number {
  const [first = [], ...others] = calendars.map((openTime) => [...openTime.closedSpans(0).flat(), Infinity]);
  return others.reduce((soonest, edges) => {
    const at = edges.findIndex((edge, index) => edge !== first[index]);
    return at < 0 ? soonest : Math.min(soonest, edges[at], first[at]);
  }, Infinity);
}

/** The larger of two tick counts, without a branch that the processor would often guess wrong. */
export const larger = (a: number, b: number): number => {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
};
