// The work that is left in the shop, order by order.
import type { ShopOperation, ShopOption, ShopOrder } from "../../engines/shop/problem.ts";
import type { PublishedPlan } from "../links/published-plan.ts";
import type { OrderDetail } from "../plan-context.ts";
import type { OpenStep } from "../position/order-flow.ts";
import { firstFew, NotReadyError, type Finding } from "../readiness/finding.ts";
import { quantityInto, stepMinutes } from "../routes.ts";
import type { ChangeoverTable } from "./changeover-table.ts";
import { tidy } from "./level-snapshot.ts";
import type { ShopFloor } from "./shop-floor.ts";
import { openOrders, type OpenOrder } from "./shop-orders.ts";
import { applyPins } from "./shop-pins.ts";
import { PlaceTable, requireFewWays } from "./shop-places.ts";
import { minutesToGo, runningSteps, transferSizeOf, type PlannedPlaces } from "./shop-running.ts";
import { stepTerms, waitAfter, type StepTerms } from "./shop-terms.ts";

export interface ShopWork {
  orders: ShopOrder[];
  details: Record<string, OrderDetail>;
  /** The ids of the machines that are in the middle of a step. */
  busyMachines: Set<string>;
}

export function shopWork(
  floor: ShopFloor,
  changeovers: ChangeoverTable,
  planned: PlannedPlaces,
  parent?: PublishedPlan,
): ShopWork {
  const { view } = floor;
  const { clock, settings } = view;
  const open = openOrders(view);
  const places = new PlaceTable(floor);
  requirePlaces(places, open);
  const running = runningSteps(floor, places, open, planned);
  const terms = stepTerms(view, open, parent);
  const stepsOf = new Map(open.map(({ row, steps }) => [row.code, steps]));
  const indexOf = (order: string, step: number): number =>
    stepsOf.get(order)?.findIndex(({ number }) => number === step) ?? -1;

  function operation({ row, steps }: OpenOrder, index: number): ShopOperation {
    const [step, next] = [steps[index], steps.at(index + 1)];
    const family = changeovers.familyOf(view.products.get(row.product)!);
    const handOver = next && running.has(next) ? { overlap: 0 } : handOverOf(step, next);
    const { option, start = 0 } = running.get(step) ?? {};
    if (option) return { family, options: [option], pin: { machine: option.machine, start }, ...handOver };
    const { release = -Infinity, after = [], machines } = terms.get(step) ?? {};
    const links = after.flatMap(({ order, step: number }) => {
      if (number === undefined) return stepsOf.has(order) ? { order } : [];
      return indexOf(order, number) < 0 ? [] : { order, step: indexOf(order, number) + 1 };
    });
    return {
      family,
      options: optionsOf(places, step, machines),
      release: release > view.start ? floor.minuteOf(release) : undefined,
      after: links.length > 0 ? links : undefined,
      ...handOver,
    };
  }

  const orders = open.map((order): ShopOrder => {
    const { code, release, weight, customer, setupAhead } = order.row;
    const { due } = order;
    const earliest = release === null || view.reports.has(code) ? 0 : floor.minuteOf(clock.startOf(release));
    return {
      id: code,
      release: Math.max(0, earliest),
      // A problem's order is complete when its last step ends, so the wait after that comes off the due date.
      due: due === undefined ? undefined : floor.minuteOf(due) - waitAfter(order.steps.at(-1)!),
      weight: weight ?? 1,
      customer: customer ?? undefined,
      setupAhead: setupAhead ?? settings.setupAhead,
      operations: order.steps.map((_, index) => operation(order, index)),
    };
  });
  const operations = new Map(orders.map((order) => [order.id, order.operations]));
  const underWay = [...running.values()].map(({ option }) => option);
  applyPins(floor, underWay, ({ order, step }) => operations.get(order)?.[indexOf(order, step)]);
  return {
    orders,
    details: Object.fromEntries(open.map((order) => [order.row.code, detailOf(order, running, terms)])),
    busyMachines: new Set(underWay.map(({ machine }) => machine)),
  };
}

function optionsOf(table: PlaceTable, step: OpenStep, machines: StepTerms["machines"]): ShopOption[] {
  const all = table.placesOf(step);
  requireFewWays(all.length, step.options[0].row);
  const wanted = all.filter(({ option }) => machines?.includes(option.machine.code));
  return (wanted.length > 0 ? wanted : all).map(({ option, machine, needs }) => ({
    machine,
    minutes: minutesToGo(step, option),
    setup: option.row.setupMinutes ?? 0,
    needs,
  }));
}

/** What the next step waits for: the wait, and the share of this step's work that fills a transfer batch. */
function handOverOf(step: OpenStep, next: OpenStep | undefined): Pick<ShopOperation, "wait" | "overlap"> {
  const [wait, size] = [waitAfter(step) || undefined, transferSizeOf(step)];
  if (size === undefined || !next) return { wait };
  const madeAhead = Math.max(0, next.quantity - step.quantity * step.yield);
  const first = quantityInto(step, Math.max(0, size - madeAhead));
  const shares = step.options.map(
    (option) => stepMinutes(option, first) / stepMinutes(option, step.quantity),
  );
  const share = Math.max(...shares);
  return { wait, overlap: share < 1 ? tidy(share) : undefined };
}

function detailOf(
  { row, target, neededFor, steps }: OpenOrder,
  running: ReadonlyMap<OpenStep, unknown>,
  terms: ReadonlyMap<OpenStep, StepTerms>,
): OrderDetail {
  return {
    product: row.product,
    quantity: target,
    neededFor,
    finalWait: waitAfter(steps.at(-1)!) || undefined,
    steps: steps.map((step) => ({
      step: step.number,
      name: step.options.find((option) => option.row.operation !== null)?.row.operation ?? undefined,
      quantity: step.quantity,
      running: running.has(step) || undefined,
      parts: running.has(step) || !terms.get(step)?.parts?.length ? undefined : terms.get(step)!.parts,
    })),
  };
}

function requirePlaces(table: PlaceTable, orders: readonly OpenOrder[]): void {
  const findings = new Map<object, Finding>();
  for (const { row, steps } of orders) {
    for (const step of steps.filter((each) => table.placesOf(each).length === 0)) {
      const { subject, finding } = table.whyNowhere(step, `step ${step.number} of order "${row.code}"`);
      if (!findings.has(subject)) findings.set(subject, finding);
    }
  }
  if (findings.size > 0) throw new NotReadyError(firstFew([...findings.values()], (finding) => finding));
}
