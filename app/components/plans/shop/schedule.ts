// A shop plan as its screen needs it: evaluated, with every operation linked to its order and machine.
import { formatQuantity } from "@/app/components/ui/format.ts";
import { own } from "@/lib/engines/fields.ts";
import { evaluateShop, type EvaluatedOperation, type ShopEvaluation } from "@/lib/engines/shop/evaluate.ts";
import type { MachineMeasures, OrderMeasures } from "@/lib/engines/shop/measures.ts";
import { OpenTime } from "@/lib/engines/shop/open-time.ts";
import { stepKey, type ShopDecisions, type StepRef } from "@/lib/engines/shop/plan.ts";
import type { ShopMachine, ShopOption, ShopOrder, ShopProblem } from "@/lib/engines/shop/problem.ts";
import type { OrderDetail, PlanContext } from "@/lib/plant/plan-context.ts";
import { productColours } from "../product-colours.ts";
import { ShopClock } from "./clock.ts";

export type Span = readonly [from: number, to: number];

/** `overdue` orders were already past their date when the plan began, so no plan has them on time. */
export type Punctuality = "on-time" | "late" | "overdue";

export interface OrderView extends ShopOrder {
  measures: OrderMeasures;
  punctuality: Punctuality;
  detail: OrderDetail | undefined;
  /** Such as "40 pcs Drive shaft"; empty for an uploaded problem. */
  goods: string;
  /** Of its product; in an uploaded problem, of its family or else its own. */
  colour: string;
  /** In route order. */
  bars: Bar[];
}

export interface MachineView extends ShopMachine {
  name: string | undefined;
  measures: MachineMeasures;
  openTime: OpenTime;
  /** In running order. */
  bars: Bar[];
}

export interface Bar extends EvaluatedOperation {
  owner: OrderView;
  host: MachineView;
  options: ShopOption[];
  /** The stretches of setup and of work in which the machine is open. */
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
  barOf(step: StepRef): Bar | undefined;
}

export function readSchedule(problem: ShopProblem, plan: ShopDecisions, context: PlanContext): Schedule {
  const evaluation = evaluateShop(problem, plan);
  const codes = problem.orders.map(
    ({ id, operations }) => own(context.orders, id)?.product ?? operations[0].family ?? id,
  );
  const colourOf = productColours(codes, context);
  const orders = new Map(
    problem.orders.map((order, index) => [
      order.id,
      viewOrder(order, evaluation.orders[index], context, colourOf(codes[index])),
    ]),
  );
  const machines = problem.machines.map((machine, index): MachineView => ({
    ...machine,
    name: own(context.names.machines, machine.id),
    measures: evaluation.machines[index],
    openTime: new OpenTime(machine.closed),
    bars: [],
  }));
  const bars = placeBars(evaluation, orders, machines);
  const clock = new ShopClock(context);
  return {
    problem,
    plan,
    context,
    evaluation,
    clock,
    orders,
    machines,
    barOf: (step) => bars.get(stepKey(step)),
  };
}

function viewOrder(
  order: ShopOrder,
  measures: OrderMeasures,
  context: PlanContext,
  colour: string,
): OrderView {
  const detail = own(context.orders, order.id);
  const product = detail && (own(context.names.products, detail.product) ?? detail.product);

  return {
    ...order,
    measures,
    punctuality: !measures.isLate ? "on-time" : measures.overdue > 0 ? "overdue" : "late",
    detail,
    goods: detail
      ? `${formatQuantity(detail.quantity, own(context.units, detail.product))} × ${product}`
      : "",
    colour,
    bars: [],
  };
}

function placeBars(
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
  const bars = new Map<string, Bar>();
  for (const operation of evaluation.operations) {
    const [owner, host] = [orders.get(operation.order), hosts.get(operation.machine)];
    if (!owner || !host) continue;
    const { setupStart, start, end, setup, step } = operation;
    const workSpans = host.openTime.openSpans(start, end);
    const bar: Bar = {
      ...operation,
      owner,
      host,
      options: owner.operations[step - 1].options,
      setupSpans: host.openTime.openSpans(setupStart, host.openTime.after(setupStart, setup)),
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
