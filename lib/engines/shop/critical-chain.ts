// The chain of work that sets an order's completion, and what the time along it went to.
import {
  firstPartsTime,
  freeTime,
  lastPartsTime,
  readiness,
  type Booking,
  type Bookings,
} from "./bookings.ts";
import type { OpenTime } from "./open-time.ts";
import type { StepRef } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";
import { Shortages, type Shortage } from "./shortages.ts";

export type DelayKind =
  "waiting" | "resource" | "feeder" | "material" | "wait" | "changeovers" | "closed" | "pinned" | "idle";

/** A stretch along the chain in which the order itself was not worked on. */
export interface Delay {
  kind: DelayKind;
  from: number;
  to: number;
  machine?: string;
  resource?: string;
  /** The order that had the machine or the resource, that feeds this one, or whose pin set the time. */
  order?: string;
  /** The step whose material came late, or whose wait it was. */
  step?: StepRef;
}

export interface CriticalChain {
  /** From the earliest work to the order's last step. */
  bookings: Booking[];
  delays: Delay[];
  /** The open minutes along it in which the order itself was worked on. */
  ownWork: number;
}

type Blame = Omit<Delay, "from" | "to">;

/** A booking that later work waited for until some time, and the resource for which it did, if any. */
interface Link {
  booking: Booking;
  until: number;
  resource?: string;
}

const TINY = 1e-6;

/** Finds the chains of one plan. */
export class CriticalChains {
  private readonly shortages: Shortages;

  constructor(
    private readonly problem: ShopProblem,
    private readonly bookings: Bookings,
  ) {
    this.shortages = new Shortages(problem, bookings);
  }

  /** Walks back from the order's last step, always to what the work waited for, as far as the order's release. */
  of(last: Booking): CriticalChain {
    const walk = new Walk(this.problem, this.bookings, this.shortages, last);
    const chain = new Set<Booking>();
    let link: Link | undefined = { booking: last, until: last.planned.end };
    // A plan that breaks the rules can lead in a circle.
    for (; link && link.until > walk.since && !chain.has(link.booking); link = walk.stepBack(link))
      chain.add(link.booking);
    if (link && chain.has(link.booking))
      walk.note({ kind: "idle", machine: link.booking.planned.machine }, 0, link.until);
    return { bookings: [...chain].reverse(), delays: walk.delays, ownWork: walk.ownWork };
  }
}

class Walk {
  readonly since: number;
  readonly delays: Delay[] = [];
  ownWork = 0;

  private readonly feeders = new Set<Booking>();

  constructor(
    private readonly problem: ShopProblem,
    private readonly bookings: Bookings,
    private readonly shortages: Shortages,
    private readonly last: Booking,
  ) {
    this.since = Math.max(0, last.order.release);
    this.feeders.add(last);
    for (const { before } of this.feeders) for (const feeder of before) this.feeders.add(feeder);
  }

  note(blame: Blame, begins: number, to: number): void {
    const from = Math.max(begins, this.since);
    if (to - from > TINY) this.delays.push({ ...blame, from, to });
  }

  /** Accounts for the time from `until` back to what the booking waited for, and returns that. */
  stepBack({ booking, until, resource }: Link): Link | undefined {
    const { planned, order, operation, terms, setup } = booking;
    const { machine, start } = planned;
    const lastParts = booking.before.find(
      (step) =>
        (step.operation.overlap ?? 1) < 1 &&
        terms.workTime.openMinutes(lastPartsTime(step), planned.end) < TINY,
    );
    const { ready, feeder } = readiness(booking);
    const free = freeTime(booking);
    const waitsForMachine = (order.setupAhead ? terms.setupTime.after(free, setup) : free) > ready;
    const from = waitsForMachine ? free : ready;
    const hasSetup = waitsForMachine || !order.setupAhead;
    const earliest = hasSetup ? terms.setupTime.after(from, setup) : from;
    if (lastParts && until >= planned.end)
      return this.passWait(lastParts, lastParts.planned.end, until, booking);

    this.passWork(booking, start, until, resource);
    const reached = Math.min(until, start);
    const isLate = !operation.pin && start > terms.workTime.nextOpen(earliest) + TINY;
    if (lastParts && isLate) return { booking: lastParts, until: Math.min(reached, lastParts.planned.end) };
    const shortage =
      operation.pin || start <= earliest + TINY ? undefined : this.shortages.lastBefore(booking, earliest);
    const holder = shortage && this.passShortage(booking, shortage, reached, from);
    if (holder) return holder;

    if (!shortage) this.passGap(booking, from, reached, hasSetup);
    const before = waitsForMachine ? booking.previousOnMachine : feeder;
    if (before && waitsForMachine) return { booking: before, until: Math.min(reached, from) };
    if (before) return this.passWait(before, firstPartsTime(before), Math.min(reached, from), booking);
    const step = { order: order.id, step: planned.step };
    if (waitsForMachine) this.note({ kind: "closed", machine }, 0, Math.min(reached, from));
    else if (ready > order.release) this.note({ kind: "material", step }, 0, Math.min(reached, from));
    else this.note(this.blameWork(booking, resource), 0, Math.min(reached, from));
    return undefined;
  }

  private blameWork(booking: Booking, resource: string | undefined): Blame {
    const { order, machine } = booking.planned;
    if (this.feeders.has(booking)) return { kind: "feeder", order };
    return resource === undefined
      ? { kind: "waiting", machine, order }
      : { kind: "resource", resource, order };
  }

  private passWork(booking: Booking, from: number, to: number, resource: string | undefined): void {
    for (const [begins, ends] of this.passClosed(booking, "work", from, to)) {
      if (booking.order === this.last.order) this.ownWork += ends - begins;
      else this.note(this.blameWork(booking, resource), begins, ends);
    }
  }

  /** The time in which a step neither worked nor waited for other work: its setup at the end, and idle time before. */
  private passGap(booking: Booking, from: number, to: number, hasSetup: boolean): void {
    const { planned, operation, terms, setup } = booking;
    const { machine, order } = planned;
    const setupFrom =
      hasSetup && setup > 0 ? Math.max(from, terms.setupTime.before(planned.start, setup)) : Infinity;
    for (const span of this.passClosed(booking, "setup", setupFrom, to))
      this.note({ kind: "changeovers", machine }, ...span);
    const idle: Blame = operation.pin ? { kind: "pinned", machine, order } : { kind: "idle", machine };
    for (const span of this.passClosed(booking, "both", from, Math.min(to, setupFrom)))
      this.note(idle, ...span);
  }

  /** From when parts leave a step to when the next has them. */
  private passWait(feeder: Booking, leaves: number, until: number, receiver: Booking): Link {
    const arrives = Math.min(until, leaves + (feeder.operation.wait ?? 0));
    const { order, step } = feeder.planned;
    this.passGap(receiver, arrives, until, false);
    this.note({ kind: "wait", step: { order, step } }, leaves, arrives);
    return { booking: feeder, until: Math.min(until, leaves) };
  }

  private passShortage(
    booking: Booking,
    { resource, to, holder, isInSetup }: Shortage,
    reached: number,
    ready: number,
  ): Link | undefined {
    const until = Math.min(holder ? to : Math.max(to, ready), reached);
    this.passGap(booking, until, reached, isInSetup);
    if (holder) return { booking: holder, until, resource };
    // There were too few of the resource, from when the step was ready for it until more came.
    for (const span of this.passClosed(booking, "both", ready, until))
      this.note({ kind: "resource", resource }, ...span);
    return undefined;
  }

  /** Notes the closed parts of a span against whatever was closed, the machine first, and returns the open parts. */
  private passClosed(
    { queue, option }: Booking,
    phase: "setup" | "work" | "both",
    from: number,
    to: number,
  ): [number, number][] {
    const owners: [Blame, OpenTime][] = [[{ kind: "closed", machine: queue.machine.id }, queue.openTime]];
    for (const need of option?.needs ?? []) {
      if (phase !== "both" && need.for !== "both" && need.for !== phase) continue;
      const index = (this.problem.resources ?? []).findIndex(({ id }) => id === need.resource);
      owners.push([{ kind: "closed", resource: need.resource }, this.bookings.calendars.resources[index]]);
    }
    let open: [number, number][] = to > Math.max(from, this.since) ? [[Math.max(from, this.since), to]] : [];
    for (const [blame, openTime] of owners) {
      for (const span of open)
        for (const closed of openTime.closedSpans(...span)) this.note(blame, ...closed);
      open = open.flatMap((span) => openTime.openSpans(...span));
    }
    return open;
  }
}
