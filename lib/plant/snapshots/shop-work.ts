// The work that is left in the shop, order by order.
import type { ShopOperation, ShopOrder } from "../../engines/shop/problem.ts";
import { MINUTE } from "../calendar/days.ts";
import { lengthWithin, type Span } from "../calendar/spans.ts";
import type { OrderDetail } from "../plan-context.ts";
import { openSteps, reportedMachine, type OpenStep } from "../position/order-progress.ts";
import { isShopOrder, type PlantView } from "../position/plant-view.ts";
import { error, firstFew, NotReadyError, rowPlace } from "../readiness/finding.ts";
import type { StepOption } from "../routes.ts";
import type { Row } from "../tables/tables.ts";
import type { ChangeoverTable } from "./changeover-table.ts";
import { tidy } from "./level-snapshot.ts";
import { isEverOpen } from "./shop-calendar.ts";

export interface OpenOrder {
  row: Row<"orders">;
  steps: OpenStep[];
}

export interface ShopWork {
  orders: ShopOrder[];
  details: Record<string, OrderDetail>;
  /** The codes of the machines that are in the middle of a step. */
  busyMachines: Set<string>;
}

/** Open orders that the shop makes and that are due within its horizon, or already begun. */
export function ordersInHorizon(view: PlantView): Row<"orders">[] {
  const lastDay = view.today + (view.settings.shopDays ?? Infinity);
  const isNear = ({ code, due }: Row<"orders">): boolean =>
    due === null || view.clock.dayOfCell(due) <= lastDay || view.reports.has(code);
  return view.tables.orders.filter(
    (order) => order.status === "open" && isShopOrder(view, order) && isNear(order),
  );
}

export function shopWork(view: PlantView, changeovers: ChangeoverTable): ShopWork {
  const { clock, start, settings, tables } = view;
  const minute = (instant: number): number => (instant - start) / MINUTE;
  const open = ordersInHorizon(view)
    .map((row) => ({ row, steps: openSteps(view, row) }))
    .filter(({ steps }) => steps.length > 0);
  const running = runningSteps(open);
  const usable = usableMachines(view, open);
  const pins = new Map(tables.pins.map((pin) => [`${pin.step} ${pin.order}`, pin]));

  const operation = (order: Row<"orders">, step: OpenStep): ShopOperation => {
    const family = changeovers.familyOf(view.products.get(order.product)!);
    const busy = running.get(step);
    if (busy) {
      const machine = busy.machine.code;
      return {
        family,
        options: [{ machine, minutes: minutesLeft(view, order, step, busy), setup: 0 }],
        pin: { machine, start: 0 },
      };
    }
    const options = step.options
      .filter(({ machine }) => usable.has(machine.code))
      .map(({ machine, minutesPerUnit, row }) => ({
        machine: machine.code,
        minutes: tidy(step.quantity * minutesPerUnit),
        setup: row.setupMinutes ?? 0,
      }));
    const pin = pins.get(`${step.number} ${order.code}`);
    const holds =
      pin && clock.startOf(pin.start) >= start && options.some(({ machine }) => machine === pin.machine);
    return {
      family,
      options,
      pin: holds ? { machine: pin.machine, start: minute(clock.startOf(pin.start)) } : undefined,
    };
  };

  const orders = open.map(({ row, steps }) => ({
    id: row.code,
    release:
      row.release === null || view.reports.has(row.code)
        ? 0
        : Math.max(0, minute(clock.startOf(row.release))),
    due: row.due === null ? undefined : minute(clock.endOf(row.due)),
    weight: row.weight ?? 1,
    customer: row.customer ?? undefined,
    setupAhead: row.setupAhead ?? settings.setupAhead,
    operations: steps.map((step) => operation(row, step)),
  }));
  const details = open.map(({ row, steps }): [string, OrderDetail] => [
    row.code,
    {
      product: row.product,
      quantity: row.quantity,
      steps: steps.map((step) => ({
        step: step.number,
        name: step.options.find((option) => option.row.operation !== null)?.row.operation ?? undefined,
        quantity: step.quantity,
        running: running.has(step) || undefined,
      })),
    },
  ]);
  return {
    orders,
    details: Object.fromEntries(details),
    busyMachines: new Set([...running.values()].map(({ machine }) => machine.code)),
  };
}

/**
 * The step that each machine is in the middle of. Only an order's first open step can be, and of several that are
 * reported as running on one machine, the latest. The others are planned as if paused.
 */
function runningSteps(orders: readonly OpenOrder[]): Map<OpenStep, StepOption> {
  const latestReport = (step: OpenStep): number => step.reports.at(-1)!.instant;
  const candidates = orders
    .map(({ steps }) => steps[0])
    .filter((step) => step.reports.at(-1)?.status === "running");
  const byMachine = new Map<string, [OpenStep, StepOption]>();
  for (const step of candidates.sort((a, b) => latestReport(a) - latestReport(b))) {
    const machine = reportedMachine(step, step.reports);
    const option = step.options.find((candidate) => candidate.machine.code === machine);
    if (option) byMachine.set(option.machine.code, [step, option]);
  }
  return new Map(byMachine.values());
}

/** A reported quantity is the whole truth. Without one, the machine is taken to have worked whenever it was open. */
function minutesLeft(
  { workingTime, start }: PlantView,
  order: Row<"orders">,
  step: OpenStep,
  option: StepOption,
): number {
  const minutes = tidy(step.quantity * option.minutesPerUnit);
  if (step.quantity < order.quantity) return minutes;
  const worked = step.reports.reduce((total, { status, instant }, index) => {
    const window: Span = [instant, Math.min(start, step.reports[index + 1]?.instant ?? start)];
    return status === "running" && window[0] < window[1]
      ? total + lengthWithin(workingTime.open(option.machine, window), window)
      : total;
  }, 0);
  return Math.max(Math.min(1, minutes), tidy(minutes - worked / MINUTE));
}

/** The machines that ever open. A step that has none of them is an error. */
function usableMachines(view: PlantView, orders: readonly OpenOrder[]): Set<string> {
  const usable = new Set(
    view.tables.machines.filter((machine) => isEverOpen(view, machine)).map(({ code }) => code),
  );
  const stranded = new Map<Row<"machines">, string>();
  for (const { row, steps } of orders) {
    for (const { number, options } of steps) {
      if (options.some(({ machine }) => usable.has(machine.code))) continue;
      if (!stranded.has(options[0].machine))
        stranded.set(options[0].machine, `step ${number} of order "${row.code}"`);
    }
  }
  if (stranded.size === 0) return usable;
  throw new NotReadyError(
    firstFew([...stranded], ([machine, step]) =>
      error(
        `Machine "${machine.code}" is never open, and ${step} needs it. Give its calendar a shift, or the step another machine.`,
        rowPlace("machines", machine, "calendar"),
      ),
    ),
  );
}
