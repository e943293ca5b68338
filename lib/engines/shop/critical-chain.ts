// The chain of work that sets an order's completion, and what the time along it went to.
import { freeTime, readyTime, type Booking } from "./bookings.ts";

export type DelayKind = "waiting" | "changeovers" | "closed" | "pinned" | "idle";

/** Time along the chain in which the order itself was not worked on. */
export interface Delay {
  kind: DelayKind;
  machine: string;
  minutes: number;
  /** The order that had the machine, or whose pin set the time. */
  order?: string;
}

export interface CriticalChain {
  /** From the earliest work to the order's last step. */
  bookings: Booking[];
  delays: Delay[];
}

/** Walks back from the order's last step, always to what the work waited for, as far as the order's release. */
export function criticalChain(last: Booking): CriticalChain {
  const since = Math.max(0, last.order.release);
  const chain = new Set<Booking>();
  const delays: Delay[] = [];
  let booking: Booking | undefined = last;
  // A plan that breaks the rules can lead in a circle.
  while (booking && booking.planned.end > since && !chain.has(booking)) {
    chain.add(booking);
    booking = stepBack(booking, last, since, delays);
  }
  return { bookings: [...chain].reverse(), delays };
}

/** Accounts for the time from the booking's end back to what it waited for, and returns that. */
function stepBack(booking: Booking, last: Booking, since: number, delays: Delay[]): Booking | undefined {
  const { planned, order, queue, setup } = booking;
  const { openTime } = queue;
  const note = (kind: DelayKind, minutes: number, other?: string): void => {
    if (minutes > 1e-6) delays.push({ kind, machine: queue.machine.id, minutes, order: other });
  };
  /** Notes the closed part of a span, and returns the open part. */
  const pass = (from: number, to: number): number => {
    const begins = Math.max(from, since);
    if (to <= begins) return 0;
    const open = openTime.openMinutes(begins, to);
    note("closed", to - begins - open);
    return open;
  };

  const work = pass(planned.start, planned.end);
  if (order !== last.order) note("waiting", work, order.id);

  const [free, ready] = [freeTime(booking), readyTime(booking)];
  const waitsForMachine = (order.setupAhead ? openTime.after(free, setup) : free) > ready;
  const from = waitsForMachine ? free : ready;
  const gap = pass(from, planned.start);
  const changeover = waitsForMachine || !order.setupAhead ? Math.min(setup, gap) : 0;
  note("changeovers", changeover);
  if (booking.operation.pin) note("pinned", gap - changeover, order.id);
  else note("idle", gap - changeover);

  const before = waitsForMachine ? booking.previousOnMachine : booking.previousStep;
  if (!before)
    note(waitsForMachine ? "closed" : "waiting", from - since, waitsForMachine ? undefined : order.id);
  return before;
}
