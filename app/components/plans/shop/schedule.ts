// A shop plan as its screen needs it: evaluated, with every operation linked to its order and machine.
import { formatQuantity } from "@/app/components/ui/format.ts";
import { shortLabels } from "@/app/components/ui/short-labels.ts";
import { own } from "@/lib/engines/fields.ts";
import { evaluateShop, type EvaluatedOperation, type ShopEvaluation } from "@/lib/engines/shop/evaluate.ts";
import type { MachineMeasures, OrderMeasures } from "@/lib/engines/shop/measures.ts";
import { OpenTime } from "@/lib/engines/shop/open-time.ts";
import { predecessorsOf } from "@/lib/engines/shop/precedence.ts";
import { stepSpans } from "@/lib/engines/shop/resource-use.ts";
import { optionOf, stepKey, type ShopDecisions, type StepRef } from "@/lib/engines/shop/plan.ts";
import type {
  ShopMachine,
  ShopNeed,
  ShopOption,
  ShopOrder,
  ShopProblem,
} from "@/lib/engines/shop/problem.ts";
import type { OrderDetail, PlanContext } from "@/lib/plant/plan-context.ts";
import { describePart, machineName, type Stop } from "@/lib/plant/shop-context.ts";
import { productColours } from "../product-colours.ts";
import { ShopClock } from "./clock.ts";
import { viewResources, type ResourceView } from "./resource-views.ts";

export type Span = readonly [from: number, to: number];

/** `overdue` orders were already past their date when the plan began, so no plan has them on time. */
export type Punctuality = "on-time" | "late" | "overdue";

/** Its due date and completion are the plant's: any wait after the last step is in both. */
export interface OrderView extends ShopOrder {
  /** Its code, then shorter forms that no other order has. */
  labels: string[];
  measures: OrderMeasures;
  punctuality: Punctuality;
  detail: OrderDetail | undefined;
  /** Such as "40 pcs Drive shaft"; empty for an uploaded problem. */
  goods: string;
  /** Of its product; in an uploaded problem, of its family or else its own. */
  colour: string;
  /** In route order. */
  bars: Bar[];
  /** The other orders that it waits for, and those that wait for it. */
  feeders: Set<OrderView>;
  fed: Set<OrderView>;
}

export interface MachineView extends ShopMachine {
  labels: string[];
  name: string | undefined;
  stops: Stop[];
  measures: MachineMeasures;
  openTime: OpenTime;
  /** In running order. */
  bars: Bar[];
}

export interface Bar extends EvaluatedOperation {
  owner: OrderView;
  host: MachineView;
  options: ShopOption[];
  needs: ShopNeed[];
  /** In words, the parts that come by a date rather than from an order on the chart. */
  awaited: string[];
  /** Minutes on the clock before the next step may start. */
  wait: number;
  /** The stretches in which its setup, and its work, advance. */
  setupSpans: Span[];
  workSpans: Span[];
  /** Whether a violation names this step. */
  broken: boolean;
}

export interface Schedule {
  problem: ShopProblem;
  plan: ShopDecisions;
  context: PlanContext;
  evaluation: ShopEvaluation;
  clock: ShopClock;
  orders: Map<string, OrderView>;
  machines: MachineView[];
  resources: ResourceView[];
  /** Between steps of different orders. */
  links: [from: Bar, to: Bar][];
  barOf(step: StepRef): Bar | undefined;
}

export function readSchedule(problem: ShopProblem, plan: ShopDecisions, context: PlanContext): Schedule {
  const evaluation = evaluateShop(problem, plan);
  const codes = problem.orders.map(
    ({ id, operations }) => own(context.orders, id)?.product ?? operations[0].family ?? id,
  );
  const colourOf = productColours(codes, context);
  const [orderLabels, machineLabels] = [problem.orders, problem.machines].map((all) =>
    shortLabels(all.map(({ id }) => id)),
  );
  const orders = new Map(
    problem.orders.map((order, index) => [
      order.id,
      {
        ...viewOrder(order, evaluation.orders[index], context),
        colour: colourOf(codes[index]),
        labels: orderLabels.get(order.id)!,
      },
    ]),
  );
  const machines = problem.machines.map((machine, index): MachineView => ({
    ...machine,
    labels: machineLabels.get(machine.id)!,
    name: machineName(context, machine.id),
    stops: context.stops.filter(({ kind, id }) => kind !== "absence" && id === machine.id),
    measures: evaluation.machines[index],
    openTime: new OpenTime(machine.closed),
    bars: [],
  }));
  const bars = placeBars(problem, context, evaluation, orders, machines);
  const clock = new ShopClock(context);
  return {
    problem,
    plan,
    context,
    evaluation,
    clock,
    orders,
    machines,
    resources: viewResources({ problem, plan, context }, evaluation, bars),
    links: linkOrders(problem, bars),
    barOf: (step) => bars.get(stepKey(step)),
  };
}

function viewOrder(
  order: ShopOrder,
  measures: OrderMeasures,
  context: PlanContext,
): Omit<OrderView, "colour" | "labels"> {
  const detail = own(context.orders, order.id);
  const product = detail && (own(context.names.products, detail.product) ?? detail.product);
  const finalWait = detail?.finalWait ?? 0;
  return {
    ...order,
    due: order.due === undefined ? undefined : order.due + finalWait,
    measures: { ...measures, completion: measures.completion + finalWait },
    punctuality: !measures.isLate ? "on-time" : measures.overdue > 0 ? "overdue" : "late",
    detail,
    goods: detail
      ? `${formatQuantity(detail.quantity, own(context.units, detail.product))} × ${product}`
      : "",
    bars: [],
    feeders: new Set(),
    fed: new Set(),
  };
}

function placeBars(
  problem: ShopProblem,
  context: PlanContext,
  evaluation: ShopEvaluation,
  orders: Map<string, OrderView>,
  machines: MachineView[],
): Map<string, Bar> {
  const hosts = new Map(machines.map((machine) => [machine.id, machine]));
  const broken = new Set(
    evaluation.violations.map(({ where }) =>
      stepKey({ order: String(where?.order), step: Number(where?.step) }),
    ),
  );
  const spans = new Map(stepSpans(problem, evaluation).map((each) => [stepKey(each), each]));
  const bars = new Map<string, Bar>();
  for (const operation of evaluation.operations) {
    const [owner, host] = [orders.get(operation.order), hosts.get(operation.machine)];
    if (!owner || !host) continue;
    const { start, end, step } = operation;
    const { options, wait = 0 } = owner.operations[step - 1];
    const { setup: setupSpans = [], work: workSpans = [] } = spans.get(stepKey(operation)) ?? {};
    const bar: Bar = {
      ...operation,
      owner,
      host,
      options,
      needs: optionOf({ options }, operation)?.needs ?? [],
      awaited: (owner.detail?.steps[step - 1]?.parts ?? []).flatMap((part) =>
        part.at ? describePart(part, context) : [],
      ),
      wait,
      setupSpans,
      workSpans: workSpans.length > 0 ? workSpans : [[start, end]],
      broken: broken.has(stepKey(operation)),
    };
    bars.set(stepKey(bar), bar);
    owner.bars.push(bar);
    host.bars.push(bar);
  }
  for (const order of orders.values()) order.bars.sort((a, b) => a.step - b.step);
  return bars;
}

function linkOrders({ orders }: ShopProblem, bars: ReadonlyMap<string, Bar>): Schedule["links"] {
  if (!orders.some(({ operations }) => operations.some(({ after }) => after))) return [];
  const steps = orders.flatMap(({ id, operations }) =>
    operations.map((_, index) => bars.get(stepKey({ order: id, step: index + 1 }))),
  );
  const links: Schedule["links"] = [];
  predecessorsOf(orders).forEach((predecessors, index) => {
    const to = steps[index];
    for (const from of predecessors.map((before) => steps[before])) {
      if (!from || !to || from.owner === to.owner) continue;
      // A plant's other links only keep a line's sequence, which the row already shows.
      const detail = to.owner.detail?.steps[to.step - 1];
      if (detail && !detail.parts?.some(({ order }) => order === from.order)) continue;
      links.push([from, to]);
      from.owner.fed.add(to.owner);
      to.owner.feeders.add(from.owner);
    }
  });
  return links;
}

/** The step as the routing numbers and names it, which finished steps do not change. */
export function describeStep({ owner, step }: Bar): string {
  const detail = owner.detail?.steps[step - 1];
  return `step ${detail?.step ?? step}${detail?.name ? ` (${detail.name})` : ""}`;
}

/** Work that is on its machine now stays where it is. */
export function isRunning({ owner, step }: Bar): boolean {
  return owner.detail?.steps[step - 1]?.running ?? false;
}

/** The orders whose code, product or customer holds the text; one whose code it is stands alone. */
export function findOrders(schedule: Schedule, text: string): OrderView[] {
  const wanted = text.trim().toLowerCase();
  const orders = [...schedule.orders.values()];
  const exact = orders.filter(({ id }) => id.toLowerCase() === wanted);
  if (exact.length > 0) return exact;
  return orders.filter(({ id, goods, detail, customer }) =>
    [id, goods, detail?.product, customer].some((field) => field?.toLowerCase().includes(wanted)),
  );
}
