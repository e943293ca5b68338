// Silva's (2014) measures of a schedule: for each order and each machine, and as total, mean and maximum.
import { percentOf } from "../figures.ts";
import type { Booking, Bookings, MachineQueue } from "./bookings.ts";
import type { ShopOrder, ShopProblem } from "./problem.ts";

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
  /** Tardiness less the overdue part. */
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
  /** Processing as a percentage of processing plus unproductive time. */
  utilisation: number;
  /** The end of its last work, on the wall clock. */
  end: number;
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
}

export interface ShopMeasures {
  /** In the order of the problem. */
  orders: OrderMeasures[];
  machines: MachineMeasures[];
  summary: ShopSummary;
}

export function measurePlan(problem: ShopProblem, { routes, queues }: Bookings): ShopMeasures {
  const orders = problem.orders.map((order, index) => measureOrder(order, routes[index]));
  const machines = queues.map(measureMachine);
  return { orders, machines, summary: summarise(orders, machines) };
}

function processingOf(bookings: Booking[]): number {
  return bookings.reduce((total, { option }) => total + (option?.minutes ?? 0), 0);
}

function measureOrder({ id, release, due }: ShopOrder, route: Booking[]): OrderMeasures {
  const completion = route.at(-1)?.planned.end ?? release;
  const processing = processingOf(route);
  const lateness = due === undefined ? null : completion - due;
  const tardiness = Math.max(0, lateness ?? 0);
  const overdue = Math.min(tardiness, Math.max(0, -(due ?? 0)));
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
    avoidableTardiness: tardiness - overdue,
  };
}

function measureMachine({ machine, openTime, bookings }: MachineQueue): MachineMeasures {
  const end = bookings.at(-1)?.planned.end ?? machine.availableFrom;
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
    end,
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
  const unproductive = spread(machines, "unproductive");
  const processing = spread(machines, "processing").total;
  const lateOrders = orders.filter(({ isLate }) => isLate).length;
  return {
    completion,
    waiting: spread(orders, "waiting"),
    flowTime: spread(orders, "flowTime"),
    lateness: spread(orders, "lateness"),
    tardiness: spread(orders, "tardiness"),
    overdue: spread(orders, "overdue"),
    avoidableTardiness: spread(orders, "avoidableTardiness"),
    earliness: spread(orders, "earliness"),
    setup: spread(machines, "setup"),
    idle: spread(machines, "idle"),
    unproductive,
    makespan: Math.max(0, completion.max),
    lateOrders,
    percentLate: percentOf(lateOrders, orders.length),
    percentUnproductive: percentOf(unproductive.total, processing + unproductive.total),
    utilisation: percentOf(processing, processing + unproductive.total),
  };
}
