// A plan laid over its problem: each planned operation with its order, its neighbours and the setup it needs.
import type { OpenTime } from "./open-time.ts";
import {
  byRunningOrder,
  operationsByStep,
  optionOf,
  stepKey,
  type PlannedOperation,
  type ShopDecisions,
} from "./plan.ts";
import { predecessorsOf } from "./precedence.ts";
import {
  setupMinutes,
  type ShopMachine,
  type ShopOperation,
  type ShopOption,
  type ShopOrder,
  type ShopProblem,
} from "./problem.ts";
import { Calendars, firstPartsAt, type Terms } from "./timing/terms.ts";

export interface Booking {
  planned: PlannedOperation;
  order: ShopOrder;
  operation: ShopOperation;
  /** Absent when the machine cannot do this step. */
  option: ShopOption | undefined;
  terms: Terms;
  queue: MachineQueue;
  /** The open minutes of setup that it needs after the work before it. */
  setup: number;
  previousStep: Booking | undefined;
  /** The previous step and those of `after`. */
  before: Booking[];
  /** Absent on an unlimited machine. */
  previousOnMachine: Booking | undefined;
}

export interface MachineQueue {
  machine: ShopMachine;
  index: number;
  openTime: OpenTime;
  /** In running order. */
  bookings: Booking[];
}

export interface Bookings {
  /** One for each order of the problem, without the steps that the plan lacks or puts on an unknown machine. */
  routes: Booking[][];
  /** One for each machine of the problem. */
  queues: MachineQueue[];
  calendars: Calendars;
}

export function readBookings(problem: ShopProblem, decisions: ShopDecisions): Bookings {
  const byStep = operationsByStep(decisions);
  const calendars = new Calendars(problem);
  const queues = problem.machines.map((machine, index): MachineQueue => ({
    machine,
    index,
    openTime: calendars.machines[index],
    bookings: [],
  }));
  const queueOf = new Map(queues.map((queue) => [queue.machine.id, queue]));

  const steps: (Booking | undefined)[] = [];
  const routes = problem.orders.map((order) => {
    const route: Booking[] = [];
    order.operations.forEach((operation, index) => {
      const planned = byStep.get(stepKey({ order: order.id, step: index + 1 }));
      const queue = planned && queueOf.get(planned.machine);
      if (!planned || !queue) return steps.push(undefined);
      const option = optionOf(operation, planned);
      const booking: Booking = {
        planned,
        order,
        operation,
        option,
        terms: calendars.termsOf(queue.index, option?.needs),
        queue,
        setup: 0,
        previousStep: route.at(-1),
        before: [],
        previousOnMachine: undefined,
      };
      for (const list of [steps, route, queue.bookings]) list.push(booking);
    });
    return route;
  });
  predecessorsOf(problem.orders).forEach((before, at) => {
    for (const step of before) if (steps[step]) steps[at]?.before.push(steps[step]);
  });
  queues.forEach(linkQueue);
  return { routes, queues, calendars };
}

function linkQueue({ machine, bookings }: MachineQueue): void {
  bookings.sort((a, b) => byRunningOrder(a.planned, b.planned));
  let previous: Booking | undefined;
  for (const booking of bookings) {
    const family = previous ? previous.operation.family : machine.initialFamily;
    booking.setup = setupMinutes(machine, family, booking.operation.family, booking.option);
    booking.previousOnMachine = previous;
    if (!machine.unlimited) previous = booking;
  }
}

/** When the first parts leave a step: at its end, or once the `overlap` share of its work is done. */
export function firstPartsTime({ planned, operation: { overlap = 1 }, option, terms }: Booking): number {
  return overlap < 1
    ? firstPartsAt(terms.workTime, planned.start, option?.minutes ?? 0, overlap)
    : planned.end;
}

/** When the steps after it may start. */
export function handoverTime(booking: Booking): number {
  return firstPartsTime(booking) + (booking.operation.wait ?? 0);
}

/** The steps after it end no sooner than this. */
export function lastPartsTime({ planned, operation }: Booking): number {
  return planned.end + (operation.wait ?? 0);
}

/** When the material is there, and the step that brings the last of it, unless that is a release. */
export function readiness({ before, order, operation }: Booking): { ready: number; feeder?: Booking } {
  let latest: { ready: number; feeder?: Booking } = {
    ready: Math.max(order.release, operation.release ?? -Infinity),
  };
  for (const feeder of before)
    if (handoverTime(feeder) >= latest.ready) latest = { ready: handoverTime(feeder), feeder };
  return latest;
}

/** When the machine is done with the work before. */
export function freeTime({ previousOnMachine, queue }: Booking): number {
  return previousOnMachine ? previousOnMachine.planned.end : queue.machine.availableFrom;
}
