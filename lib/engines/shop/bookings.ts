// A plan laid over its problem: each planned operation with its order, its neighbours and the setup it needs.
import { OpenTime } from "./open-time.ts";
import {
  byRunningOrder,
  operationsByStep,
  stepKey,
  type PlannedOperation,
  type ShopDecisions,
} from "./plan.ts";
import {
  setupMinutes,
  type ShopMachine,
  type ShopOperation,
  type ShopOption,
  type ShopOrder,
  type ShopProblem,
} from "./problem.ts";

export interface Booking {
  planned: PlannedOperation;
  order: ShopOrder;
  operation: ShopOperation;
  /** Absent when the machine cannot do this step. */
  option: ShopOption | undefined;
  queue: MachineQueue;
  /** The open minutes of setup that it needs after the work before it. */
  setup: number;
  previousStep: Booking | undefined;
  previousOnMachine: Booking | undefined;
}

export interface MachineQueue {
  machine: ShopMachine;
  openTime: OpenTime;
  /** In running order. */
  bookings: Booking[];
}

export interface Bookings {
  /** One for each order of the problem, without the steps that the plan lacks or puts on an unknown machine. */
  routes: Booking[][];
  /** One for each machine of the problem. */
  queues: MachineQueue[];
}

export function readBookings(problem: ShopProblem, decisions: ShopDecisions): Bookings {
  const byStep = operationsByStep(decisions);
  const queues = problem.machines.map((machine): MachineQueue => ({
    machine,
    openTime: new OpenTime(machine.closed),
    bookings: [],
  }));
  const queueOf = new Map(queues.map((queue) => [queue.machine.id, queue]));

  const routes = problem.orders.map((order) => {
    const route: Booking[] = [];
    order.operations.forEach((operation, index) => {
      const planned = byStep.get(stepKey({ order: order.id, step: index + 1 }));
      const queue = planned && queueOf.get(planned.machine);
      if (!planned || !queue) return;
      const booking: Booking = {
        planned,
        order,
        operation,
        option: operation.options.find(({ machine }) => machine === planned.machine),
        queue,
        setup: 0,
        previousStep: route.at(-1),
        previousOnMachine: undefined,
      };
      route.push(booking);
      queue.bookings.push(booking);
    });
    return route;
  });

  for (const { machine, bookings } of queues) {
    bookings.sort((a, b) => byRunningOrder(a.planned, b.planned));
    let previous: Booking | undefined;
    for (const booking of bookings) {
      const family = previous ? previous.operation.family : machine.initialFamily;
      booking.setup = setupMinutes(machine, family, booking.operation.family, booking.option);
      booking.previousOnMachine = previous;
      previous = booking;
    }
  }
  return { routes, queues };
}

/** When the material is there: the end of the step before, or the order's release. */
export function readyTime({ previousStep, order }: Booking): number {
  return previousStep ? previousStep.planned.end : order.release;
}

/** When the machine is done with the work before. */
export function freeTime({ previousOnMachine, queue }: Booking): number {
  return previousOnMachine ? previousOnMachine.planned.end : queue.machine.availableFrom;
}
