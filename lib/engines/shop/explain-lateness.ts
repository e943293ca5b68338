import { listed } from "../figures.ts";
import { readBookings, type Booking } from "./bookings.ts";
import { criticalChain, type Delay, type DelayKind } from "./critical-chain.ts";
import { LATE_TOLERANCE } from "./measures.ts";
import type { ShopDecisions, StepRef } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";

export type LatenessKind = "overdue" | "released-late" | "long-route" | DelayKind;

export interface LatenessCause {
  kind: LatenessKind;
  /** Its part of the tardiness. */
  minutes: number;
  /** All the time that it took, of which the order's slack absorbed the rest. */
  lostMinutes: number;
  machine?: string;
  /** The orders that were ahead, or pinned; the longest first. */
  orders?: string[];
  /** The cause in words, without figures, so that a screen can show those in its own units. */
  text: string;
}

export interface OrderLateness {
  order: string;
  tardiness: number;
  /** The largest first. Their minutes add up to the tardiness. */
  causes: LatenessCause[];
  /** The work that sets the order's completion, from first to last. */
  chain: StepRef[];
}

/** Says why each late order is late, in the order of the problem. */
export function explainLateness(problem: ShopProblem, plan: ShopDecisions): OrderLateness[] {
  return readBookings(problem, plan).routes.flatMap((route) => {
    const last = route.at(-1);
    const due = last?.order.due;
    if (!last || due === undefined || last.planned.end - due <= LATE_TOLERANCE) return [];
    const tardiness = last.planned.end - due;
    const { bookings, delays } = criticalChain(last);
    const inherent = inherentCauses(route, due, tardiness);
    const causes = [...inherent, ...shareOut(tardiness - sumOf(inherent), delays)];
    return {
      order: last.order.id,
      tardiness,
      causes: causes
        .filter(({ minutes }) => minutes > LATE_TOLERANCE / 10)
        .sort((a, b) => b.minutes - a.minutes),
      chain: bookings.map(({ planned: { order, step } }) => ({ order, step })),
    };
  });
}

function sumOf(items: readonly { minutes: number }[]): number {
  return items.reduce((total, { minutes }) => total + minutes, 0);
}

/** What would make the order late even in an empty shop that never closes. */
function inherentCauses(route: Booking[], due: number, tardiness: number): LatenessCause[] {
  const work = route.reduce((total, { option }) => total + (option?.minutes ?? 0), 0);
  const timeLeft = Math.max(0, due);
  const tooLong = Math.max(0, work - timeLeft);
  const withRelease = Math.max(0, Math.max(0, route[0].order.release) + work - timeLeft);
  let unexplained = tardiness;
  const cause = (kind: LatenessKind, full: number, text: string): LatenessCause => {
    const minutes = Math.min(full, unexplained);
    unexplained -= minutes;
    return { kind, minutes, lostMinutes: minutes, text };
  };
  return [
    cause("overdue", timeLeft - due, "Overdue before the plan starts"),
    cause("long-route", tooLong, "Its route is longer than the time left"),
    cause("released-late", withRelease - tooLong, "Released too late"),
  ];
}

/** Groups the delays by kind and machine, and shares the minutes among the groups by their size. */
function shareOut(minutes: number, delays: Delay[]): LatenessCause[] {
  const groups = new Map<string, Delay[]>();
  for (const delay of delays) {
    const key = `${delay.kind}:${delay.machine}`;
    const group = groups.get(key) ?? [];
    group.push(delay);
    groups.set(key, group);
  }
  const share = minutes / sumOf(delays);
  return [...groups.values()].map((group) => {
    const [{ kind, machine }, lostMinutes, orders] = [group[0], sumOf(group), ordersByMinutes(group)];
    const text = describe(kind, machine, orders);
    return {
      kind,
      minutes: share * lostMinutes,
      lostMinutes,
      machine,
      ...(orders.length > 0 && { orders }),
      text,
    };
  });
}

function ordersByMinutes(delays: Delay[]): string[] {
  const totals = new Map<string, number>();
  for (const { order, minutes } of delays) {
    if (order !== undefined) totals.set(order, (totals.get(order) ?? 0) + minutes);
  }
  return [...totals].sort((a, b) => b[1] - a[1]).map(([order]) => order);
}

function describe(kind: DelayKind, machine: string, orders: string[]): string {
  const names = orders.length > 1 ? listed(orders) : orders[0];
  return {
    waiting: `Waiting on ${machine} behind ${names}`,
    changeovers: `Setups and changeovers on ${machine}`,
    closed: `Closed time on ${machine}`,
    pinned: `Held by the pin of ${names} on ${machine}`,
    idle: `Planned later than it could start on ${machine}`,
  }[kind];
}
