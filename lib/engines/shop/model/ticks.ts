// Shops in which every operation has a fixed length, with times as whole numbers: these need no branches.
import type { ShopModel } from "./shop-model.ts";

/** All lengths stay below this, so that sums and differences of a few fit in 32 bits. */
export const MOST_TICKS = 2 ** 26;

/** Whether each operation simply starts when its machine and its material are there, and lasts as long anywhere in time. */
export function hasFixedLengths(model: ShopModel): boolean {
  const { setups, operationOf } = model;
  const setsUpAhead = setups.mean.some((setup, option) => setup > 0 && model.setupAhead[operationOf[option]]);
  const mayStay = (operation: number, option: number): boolean =>
    model.nextStep[operation] >= 0 && model.optionOn(operation + 1, model.machineOf[option]) >= 0;
  const hasTies = model.keepTogether && operationOf.some(mayStay);
  return !(model.hasPins || model.hasCalendars || setups.dependsOnSequence || setsUpAhead || hasTies);
}

/** A tick is a minute where all times are whole; otherwise times are rounded to a much finer one. */
export class Ticks {
  readonly perMinute: number;
  /** By option, with its setup. */
  readonly lengths: Int32Array;
  /** The times of the nodes after the operations: each machine's availability, then each order's release. */
  readonly origins: Int32Array;

  constructor(model: ShopModel) {
    const lengths = model.minutes.map((work, option) => work + model.setups.least[option]);
    const origins = [...model.availableFrom, ...model.release];
    const latest = origins.reduce((most, time) => Math.max(most, time), 1);
    const horizon = lengths.reduce((total, length) => total + length, latest);
    const isWhole = [...lengths, ...origins, ...model.due].every((time) => time === Math.round(time));
    this.perMinute = isWhole && horizon < MOST_TICKS ? 1 : MOST_TICKS / horizon;
    this.lengths = Int32Array.from(lengths, (length) => this.of(length));
    this.origins = Int32Array.from(origins, (time) => this.of(time));
  }

  /** Times far outside any schedule are brought nearer. */
  of(minutes: number): number {
    return Math.min(2 * MOST_TICKS, Math.max(-2 * MOST_TICKS, Math.round(this.perMinute * minutes)));
  }
}

/** The larger of two tick counts, without a branch that the processor would often guess wrong. */
export const larger = (a: number, b: number): number => {
  const difference = (a - b) | 0;
  return (a - (difference & (difference >> 31))) | 0;
};
