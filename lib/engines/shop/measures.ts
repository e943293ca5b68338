// The measures of a schedule, most of them Silva's (2014): for each order, machine and resource, and in sum.
import { percentOf, sum } from "../figures.ts";
import type { Booking, Bookings, MachineQueue } from "./bookings.ts";
import { stepKey } from "./plan.ts";
import type { ShopOrder, ShopProblem } from "./problem.ts";
import type { ResourceUse } from "./resource-use.ts";

/** An order that ends within this of its due date is on time. */
export const LATE_TOLERANCE = 1e-6;

/** In minutes, without order weights. */
export interface OrderMeasures {
  id: string;
  isLate: boolean;
  completion: number;
  /** From release to completion. */
  flowTime: number;
  processing: number;
  /** Flow time less processing. */
  waiting: number;
  /** Completion less due date; null without a due date. */
  lateness: number | null;
  tardiness: number;
  earliness: number;
  /** The tardiness that had built up by time 0, which no plan can change. */
  overdue: number;
  /** The tardiness that it would have with the shop to itself, the overdue part included. */
  unavoidableTardiness: number;
  /** The rest of the tardiness. */
  avoidableTardiness: number;
}

/** In open minutes, from the machine's first availability to the end of its last work. */
export interface MachineMeasures {
  id: string;
  operations: number;
  processing: number;
  setup: number;
  idle: number;
  /** Setup plus idle time. */
  unproductive: number;
  /** Silva's utilisation: processing as a percentage of processing plus unproductive time. */
  utilisation: number;
  /** Its open minutes from the start of the plan to the end of all work: the same span for every machine. */
  available: number;
  /** Processing and setups as a percentage of that. Null for an unlimited machine. */
  load: number | null;
  /** The end of its last work, on the wall clock. */
  end: number;
}

/** In minutes of one unit while the resource is open, from the start of the plan to the end of all work. */
export interface ResourceMeasures {
  id: string;
  operations: number;
  busy: number;
  available: number;
  /** Busy as a percentage of available. */
  load: number;
  /** The most units in use at once. */
  peak: number;
}

export interface Spread {
  total: number;
  mean: number;
  max: number;
}

/** The measures that are summed up over orders, with their labels. */
export const ORDER_MEASURES = {
  completion: "Completion",
  waiting: "Waiting",
  flowTime: "Flow time",
  lateness: "Lateness",
  tardiness: "Tardiness",
  overdue: "Overdue at the start",
  unavoidableTardiness: "Unavoidable tardiness",
  avoidableTardiness: "Avoidable tardiness",
  earliness: "Earliness",
} as const;

/** The measures that are summed up over machines, with their labels. */
export const MACHINE_MEASURES = {
  setup: "Setup time",
  idle: "Idle time",
  unproductive: "Unproductive time",
} as const;

export type MeasureName = keyof typeof ORDER_MEASURES | keyof typeof MACHINE_MEASURES;

export interface ShopSummary extends Record<MeasureName, Spread> {
  makespan: number;
  lateOrders: number;
  percentLate: number;
  /** Over all machines together. */
  percentUnproductive: number;
  utilisation: number;
  load: number;
}

export interface ShopMeasures {
  /** In the order of the problem. */
  orders: OrderMeasures[];
  machines: MachineMeasures[];
  resources: ResourceMeasures[];
  summary: ShopSummary;
}

/** `soonest` is by order: when it could be complete with the shop to itself. */
export function measurePlan(
  problem: ShopProblem,
  { routes, queues }: Bookings,
  use: readonly ResourceUse[],
  soonest: ArrayLike<number>,
): ShopMeasures {
  const orders = problem.orders.map((order, index) => measureOrder(order, routes[index], soonest[index]));
  const makespan = orders.reduce((latest, { completion }) => Math.max(latest, completion), 0);
  const machines = queues.map((queue) => measureMachine(queue, makespan));
  return { orders, machines, resources: use.map(measureResource), summary: summarise(orders, machines) };
}

function processingOf(bookings: Booking[]): number {
  return bookings.reduce((total, { option }) => total + (option?.minutes ?? 0), 0);
}

function measureOrder({ id, release, due }: ShopOrder, route: Booking[], soonest: number): OrderMeasures {
  const completion = route.at(-1)?.planned.end ?? release;
  const processing = processingOf(route);
  const lateness = due === undefined ? null : completion - due;
  const tardiness = Math.max(0, lateness ?? 0);
  const overdue = Math.min(tardiness, Math.max(0, -(due ?? 0)));
  const unavoidableTardiness = Math.min(tardiness, Math.max(overdue, soonest - (due ?? Infinity)));
  return {
    id,
    isLate: tardiness > LATE_TOLERANCE,
    completion,
    flowTime: completion - release,
    processing,
    waiting: completion - release - processing,
    lateness,
    tardiness,
    earliness: Math.max(0, -(lateness ?? 0)),
    overdue,
    unavoidableTardiness,
    avoidableTardiness: tardiness - unavoidableTardiness,
  };
}

function measureMachine({ machine, openTime, bookings }: MachineQueue, makespan: number): MachineMeasures {
  const end = bookings.reduce((latest, { planned }) => Math.max(latest, planned.end), machine.availableFrom);
  const available = Math.max(0, openTime.openMinutes(machine.availableFrom, makespan));
  const processing = processingOf(bookings);
  const setup = bookings.reduce((total, booking) => total + booking.setup, 0);
  const idle = Math.max(0, openTime.openMinutes(machine.availableFrom, end) - processing - setup);
  return {
    id: machine.id,
    operations: bookings.length,
    processing,
    setup,
    idle,
    unproductive: setup + idle,
    utilisation: percentOf(processing, processing + setup + idle),
    available,
    load: machine.unlimited ? null : percentOf(processing + setup, available),
    end,
  };
}

function measureResource({ id, holds, levels }: ResourceUse): ResourceMeasures {
  const open = levels.filter(({ isClosed }) => !isClosed);
  const busy = sum(open.map(({ from, to, used }) => used * (to - from)));
  const available = sum(open.map(({ from, to, units }) => units * (to - from)));
  const peak = levels.reduce((most, { used }) => Math.max(most, used), 0);
  return {
    id,
    operations: new Set(holds.map(stepKey)).size,
    busy,
    available,
    load: percentOf(busy, available),
    peak,
  };
}

function spread<Name extends string>(rows: Record<Name, number | null>[], name: Name): Spread {
  let [total, count, max] = [0, 0, -Infinity];
  for (const row of rows) {
    const value: number | null = row[name];
    if (value === null) continue;
    total += value;
    count++;
    max = Math.max(max, value);
  }
  return count === 0 ? { total: 0, mean: 0, max: 0 } : { total, mean: total / count, max };
}

function summarise(orders: OrderMeasures[], machines: MachineMeasures[]): ShopSummary {
  const completion = spread(orders, "completion");
  const limited = machines.filter(({ load }) => load !== null);
  const unproductive = spread(limited, "unproductive");
  const processing = spread(limited, "processing").total;
  const lateOrders = orders.filter(({ isLate }) => isLate).length;
  return {
    completion,
    waiting: spread(orders, "waiting"),
    flowTime: spread(orders, "flowTime"),
    lateness: spread(orders, "lateness"),
    tardiness: spread(orders, "tardiness"),
    overdue: spread(orders, "overdue"),
    unavoidableTardiness: spread(orders, "unavoidableTardiness"),
    avoidableTardiness: spread(orders, "avoidableTardiness"),
    earliness: spread(orders, "earliness"),
    setup: spread(machines, "setup"),
    idle: spread(limited, "idle"),
    unproductive,
    makespan: Math.max(0, completion.max),
    lateOrders,
    percentLate: percentOf(lateOrders, orders.length),
    percentUnproductive: percentOf(unproductive.total, processing + unproductive.total),
    utilisation: percentOf(processing, processing + unproductive.total),
    load: percentOf(processing + spread(limited, "setup").total, spread(limited, "available").total),
  };
}
