import { listed, sum } from "../figures.ts";
import { readBookings, type Booking } from "./bookings.ts";
import { soonestCompletions } from "./bounds/route-times.ts";
import { CriticalChains, type Delay, type DelayKind } from "./critical-chain.ts";
import { LATE_TOLERANCE } from "./measures.ts";
import { mergeSpans } from "./open-time.ts";
import { stepKey, type ShopDecisions, type StepRef } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";
import { nameStep } from "./wording.ts";

export type LatenessKind = "overdue" | "released-late" | "long-route" | DelayKind;

export interface LatenessCause {
  kind: LatenessKind;
  /** Its part of the tardiness, and of the avoidable tardiness. */
  minutes: number;
  avoidableMinutes: number;
  /** All the time that it took, of which the order's slack absorbed the rest; and when that was. */
  lostMinutes: number;
  spans: [from: number, to: number][];
  /** What was taken or closed. */
  machine?: string;
  resource?: string;
  /** The orders that were ahead, that feed this one, or that were pinned; the longest first. */
  orders?: string[];
  /** The step whose material came late, or whose wait it was. It may belong to an order that was ahead. */
  step?: StepRef;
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

/** The causes that another plan could have spared, and which therefore take the avoidable tardiness first. */
const PLANNED_KINDS: readonly LatenessKind[] = ["waiting", "resource", "changeovers", "pinned", "idle"];

/** Says why each late order is late, in the order of the problem. */
export function explainLateness(problem: ShopProblem, plan: ShopDecisions): OrderLateness[] {
  const bookings = readBookings(problem, plan);
  const chains = new CriticalChains(problem, bookings);
  const soonest = soonestCompletions(problem, bookings.calendars);
  return bookings.routes.flatMap((route, index) => {
    const last = route.at(-1);
    const due = last?.order.due;
    if (!last || due === undefined || last.planned.end - due <= LATE_TOLERANCE) return [];
    const tardiness = last.planned.end - due;
    const { bookings: chain, delays, ownWork } = chains.of(last);
    const inherent = inherentCauses(last, Math.max(ownWork, leastWork(route)), due, tardiness);
    const others = shareOut(tardiness - sumOf(inherent), delays, last.order.id);
    const avoidable = Math.max(0, last.planned.end - Math.max(due, soonest[index], 0));
    const isPlanned = ({ kind }: LatenessCause): boolean => PLANNED_KINDS.includes(kind);
    markAvoidable(avoidable, [
      others.filter(isPlanned),
      others.filter((cause) => !isPlanned(cause)),
      inherent.slice(1),
    ]);
    return {
      order: last.order.id,
      tardiness,
      causes: [...inherent, ...others]
        .filter(({ minutes }) => minutes > LATE_TOLERANCE / 10)
        .sort((a, b) => b.minutes - a.minutes),
      chain: chain.map(({ planned: { order, step } }) => ({ order, step })),
    };
  });
}

function sumOf(causes: readonly LatenessCause[]): number {
  return sum(causes.map(({ minutes }) => minutes));
}

/** How long the route's work takes, with steps overlapping as far as they may. */
function leastWork(route: Booking[]): number {
  let [ready, end] = [0, 0];
  for (const { option, operation } of route) {
    const minutes = option?.minutes ?? 0;
    end = Math.max(end, ready + minutes);
    ready = end - minutes * (1 - (operation.overlap ?? 1));
  }
  return end;
}

/** What would make the order late even in an empty shop that never closes. */
function inherentCauses({ order }: Booking, work: number, due: number, tardiness: number): LatenessCause[] {
  const timeLeft = Math.max(0, due);
  const tooLong = Math.max(0, work - timeLeft);
  const withRelease = Math.max(0, Math.max(0, order.release) + work - timeLeft);
  let unexplained = tardiness;
  const cause = (kind: LatenessKind, full: number): LatenessCause => {
    const minutes = Math.min(full, unexplained);
    unexplained -= minutes;
    return {
      kind,
      minutes,
      avoidableMinutes: 0,
      lostMinutes: minutes,
      spans: [],
      text: describeCause({ kind }, order.id),
    };
  };
  return [
    cause("overdue", timeLeft - due),
    cause("long-route", tooLong),
    cause("released-late", withRelease - tooLong),
  ];
}

/** Groups the delays by kind and place, and shares the minutes among the groups by their size. */
function shareOut(minutes: number, delays: Delay[], order: string): LatenessCause[] {
  const groups = new Map<string, Delay[]>();
  for (const delay of delays) {
    const key = [delay.kind, delay.machine, delay.resource, delay.step && stepKey(delay.step)].join("\n");
    const group = groups.get(key) ?? [];
    group.push(delay);
    groups.set(key, group);
  }
  const lengthOf = (group: Delay[]): number => sum(group.map(({ from, to }) => to - from));
  const share = minutes / lengthOf(delays);
  return [...groups.values()].map((group) => {
    const [{ kind, machine, resource, step }, lostMinutes, orders] = [
      group[0],
      lengthOf(group),
      ordersByMinutes(group),
    ];
    const subject = {
      kind,
      ...(machine !== undefined && { machine }),
      ...(resource !== undefined && { resource }),
      ...(orders.length > 0 && { orders }),
      ...(step && { step }),
    };
    const spans = mergeSpans(group.map(({ from, to }) => [from, to]));
    return {
      ...subject,
      minutes: share * lostMinutes,
      avoidableMinutes: 0,
      lostMinutes,
      spans,
      text: describeCause(subject, order),
    };
  });
}

function markAvoidable(minutes: number, tiers: LatenessCause[][]): void {
  let left = minutes;
  for (const causes of tiers) {
    const total = sumOf(causes);
    for (const cause of causes)
      cause.avoidableMinutes = total > 0 ? cause.minutes * Math.min(1, left / total) : 0;
    left = Math.max(0, left - total);
  }
}

function ordersByMinutes(delays: Delay[]): string[] {
  const totals = new Map<string, number>();
  for (const { order, from, to } of delays) {
    if (order !== undefined) totals.set(order, (totals.get(order) ?? 0) + to - from);
  }
  return [...totals].sort((a, b) => b[1] - a[1]).map(([order]) => order);
}

/** The words for a cause of `order`'s lateness. */
export function describeCause(
  {
    kind,
    machine,
    resource,
    orders = [],
    step,
  }: Pick<LatenessCause, "kind" | "machine" | "resource" | "orders" | "step">,
  order: string,
): string {
  const names = orders.length > 1 ? listed(orders) : orders[0];
  const stepName = step && (step.order === order ? `step ${step.step}` : nameStep(step));
  return {
    overdue: "Overdue before the plan starts",
    "long-route": "Its route is longer than the time left",
    "released-late": "Released too late",
    waiting: `Waiting on ${machine} behind ${names}`,
    resource: `Waiting for ${resource}${orders.length > 0 ? `, busy with ${names}` : ", too few at the time"}`,
    feeder: `Waiting for parts from ${names}`,
    material: `Waiting for the material of ${stepName}`,
    wait: `The wait after ${stepName}`,
    changeovers: `Setups and changeovers on ${machine}`,
    closed: resource === undefined ? `Closed time on ${machine}` : `Time off for ${resource}`,
    pinned: `Held by the pin of ${names} on ${machine}`,
    idle: `Planned later than it could start on ${machine}`,
  }[kind];
}
