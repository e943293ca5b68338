// Where a plan makes more or less than the plan that it came from. Browser-safe.
import { at } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import type { LotDecisions } from "../../engines/lots/plan.ts";
import type { LotProblem } from "../../engines/lots/problem.ts";
import type { MaterialsDecisions } from "../../engines/materials/plan.ts";
import type { MaterialsProblem } from "../../engines/materials/problem.ts";
import { DAY, MINUTE } from "../calendar/days.ts";
import { spanOf } from "../calendar/periods.ts";
import { overlap, type Span } from "../calendar/spans.ts";
import { groupBy } from "../groups.ts";
import type { PlanContext } from "../plan-context.ts";
import type { PlannedSnapshot } from "./published-plan.ts";

export interface Reconciliation {
  /** As the parent plan knows them: a family and a month, or a product and a week. */
  product: string;
  period: string;
  /** The parent's output, in the part of the period that the plan covers. */
  expected: number;
  planned: number;
  /** Planned less expected, over this period and all before it. Below zero, the plan is behind its parent. */
  lead: number;
}

export interface Output {
  product: string;
  /** Over which it is made. */
  span: Span;
  quantity: number;
}

/** The first period begins when the plan does. */
function periodSpans(context: PlanContext): Span[] {
  return context.periods.map(spanOf).map(([from, to]) => [Math.max(from, Date.parse(context.start)), to]);
}

export function outputOf({ problem, plan, context }: PlannedSnapshot): Output[] {
  const periods = periodSpans(context);
  if (plan.kind === "aggregate") {
    return plan.products.flatMap(({ id, regular, overtime }) =>
      periods.map((span, index) => ({
        product: id,
        span,
        quantity: (regular[index] ?? 0) + (overtime[index] ?? 0),
      })),
    );
  }
  if (problem.kind === "lots" && plan.kind === "lots") return lotsOutput(problem, plan, periods);
  if (plan.kind === "materials")
    return problem.kind === "materials" ? materialsOutput(problem, plan, periods) : [];
  if (plan.kind !== "shop") {
    return plan.lots.flatMap(({ product, period, quantity }) =>
      periods[period - 1] ? { product, span: periods[period - 1], quantity } : [],
    );
  }
  if (problem.kind !== "shop") return [];
  const details = new Map(Object.entries(context.orders));
  return plan.operations.flatMap(({ order, step, end }) => {
    const detail = details.get(order);
    if (detail?.steps.length !== step) return [];
    const finish = Date.parse(context.start) + Math.max(1, Math.round(end * MINUTE));
    return {
      product: detail.product,
      span: [finish - 1, finish] as Span,
      quantity: detail.steps[step - 1].quantity,
    };
  });
}

/** As it reaches stock, which is how the levels around the lot schedule count it. */
function lotsOutput({ products }: LotProblem, { lots }: LotDecisions, periods: Span[]): Output[] {
  const leads = new Map(products.map(({ id, leadDays = 0 }) => [id, leadDays * DAY]));
  const inProcess = products.flatMap(({ id, inProcess: quantity, leadDays }) =>
    quantity && !leadDays ? { product: id, period: 1, quantity } : [],
  );
  return [...inProcess, ...lots].flatMap(({ product, period, quantity }) => {
    const span = periods[period - 1]?.map((instant) => instant + (leads.get(product) ?? 0)) as
      Span | undefined;
    return span ? { product, span, quantity } : [];
  });
}

/** What open and planned orders deliver. */
function materialsOutput(
  { items }: MaterialsProblem,
  { orders }: MaterialsDecisions,
  periods: Span[],
): Output[] {
  const leadTimes = new Map(items.map(({ id, leadTime }) => [id, leadTime]));
  const open = items.flatMap(({ id, receipts }) =>
    receipts === 0 ? [] : periods.map((span, t) => ({ product: id, span, quantity: at(receipts, t) })),
  );
  const planned = orders.flatMap(({ item, period, quantity }) => {
    const span = periods[period - 1 + (leadTimes.get(item) ?? 0)];
    return span ? { product: item, span, quantity } : [];
  });
  return [...open, ...planned];
}

export function madeWithin(output: readonly Output[] = [], window: Span): number {
  return sum(output.map(({ span, quantity }) => (quantity * overlap(span, window)) / (span[1] - span[0])));
}

/** A plan's output beside its parent's, for each of the parent's products and each period that both cover. */
export function reconcile(child: PlannedSnapshot, parent: PlannedSnapshot): Reconciliation[] {
  const output = outputOf(child);
  const parentPeriods = periodSpans(parent.context);
  // A shop schedule has no periods: it covers the parent's up to the one in which its last order ends.
  const lastFinish = output.reduce((last, { span }) => Math.max(last, span[1]), 0);
  const end =
    periodSpans(child.context).at(-1)?.[1] ??
    parentPeriods.find(([, to]) => to >= lastFinish)?.[1] ??
    lastFinish;
  const familyOf = new Map(
    Object.entries(parent.context.members.products).flatMap(([family, codes]) =>
      codes.map((code) => [code, family] as const),
    ),
  );
  const planned = groupBy(output, ({ product }) => familyOf.get(product) ?? product);
  const expected = groupBy(outputOf(parent), ({ product }) => product);
  const products = "products" in parent.problem ? parent.problem.products : [];

  return products.flatMap(({ id }) => {
    let lead = 0;
    return parentPeriods.flatMap(([from, to], index) => {
      const window: Span = [Math.max(from, Date.parse(child.context.start)), Math.min(to, end)];
      if (window[0] >= window[1]) return [];
      const row = {
        expected: madeWithin(expected.get(id), window),
        planned: madeWithin(planned.get(id), window),
      };
      lead += row.planned - row.expected;
      return { product: id, period: parent.context.periods[index].label, ...row, lead };
    });
  });
}

const NOTICED_SHARE = 0.02;

/** The rows of `reconcile` that differ by at least a unit and 2%, the largest difference first. */
export function departures(child: PlannedSnapshot, parent: PlannedSnapshot): Reconciliation[] {
  const difference = ({ planned, expected }: Reconciliation): number => Math.abs(planned - expected);
  return reconcile(child, parent)
    .filter((row) => difference(row) >= Math.max(1, NOTICED_SHARE * row.expected))
    .sort((a, b) => difference(b) - difference(a));
}
