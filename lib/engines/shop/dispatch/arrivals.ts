import type { Board } from "../model/board.ts";

/**
 * When each step joins a machine's queue: as soon as the steps before it are picked. But a machine may pick a step
 * and wait for it, so a step stays out until reserved work before it has begun, and until shortly before it comes
 * back from outside, has waited its time or gets its own material.
 */
export class Arrivals {
  unbooked = 0;

  /** By operation: how many of the steps before it are not booked, and whether it was booked from the start. */
  private readonly missing: Int32Array;
  private readonly isReserved: Uint8Array;
  private due: number[] = [];
  /** Latest first. */
  private readonly later: { operation: number; time: number }[] = [];

  constructor(private readonly board: Board) {
    const { operationCount, before } = board.model;
    this.isReserved = Uint8Array.from(board.option, (_, operation) => Number(board.isBooked(operation)));
    this.missing = new Int32Array(operationCount);
    for (let operation = 0; operation < operationCount; operation++) {
      if (board.isBooked(operation)) continue;
      this.unbooked++;
      for (const step of before.of(operation)) this.missing[operation] += Number(!board.isBooked(step));
      if (this.missing[operation] === 0) this.schedule(operation);
    }
  }

  noteBooked(operation: number): void {
    const { first, steps } = this.board.model.after;
    this.unbooked--;
    for (let link = first[operation]; link < first[operation + 1]; link++) {
      if (--this.missing[steps[link]] === 0 && !this.board.isBooked(steps[link])) this.schedule(steps[link]);
    }
  }

  /** The steps that have arrived since the last call. One may have been booked meanwhile, with the step before it. */
  take(clock: number): number[] {
    const { due, later } = this;
    while (later.length > 0 && later[later.length - 1].time <= clock) due.push(later.pop()!.operation);
    this.due = [];
    return due;
  }

  hasSome(clock: number): boolean {
    return this.due.length > 0 || (this.later.at(-1)?.time ?? Infinity) <= clock;
  }

  nextAfter(clock: number): number {
    return this.later.findLast(({ time }) => time > clock)?.time ?? Infinity;
  }

  private schedule(operation: number): void {
    const { model, times, option } = this.board;
    const hasOwnMaterial = model.releaseOf[operation] > model.release[model.orderOf[operation]];
    let time = hasOwnMaterial ? model.releaseOf[operation] - model.meanMinutes : 0;
    for (let link = model.before.first[operation]; link < model.before.first[operation + 1]; link++) {
      const step = model.before.steps[link];
      if (this.isReserved[step]) time = Math.max(time, times.start[step]);
      if (model.wait[step] > 0 || model.isUnlimited[model.machineOf[option[step]]]) {
        time = Math.max(time, times.handover[step] - model.meanMinutes);
      }
    }
    if (time <= 0) this.due.push(operation);
    else
      this.later.splice(this.later.findLastIndex((other) => other.time > time) + 1, 0, { operation, time });
  }
}
