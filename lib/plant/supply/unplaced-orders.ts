// The orders of a materials plan that nobody has placed yet.
import { sum } from "../../engines/figures.ts";
import type { MaterialsPlan } from "../../engines/materials/plan.ts";
import type { MaterialsProblem } from "../../engines/materials/problem.ts";
import type { Span } from "../calendar/spans.ts";
import { spanOf } from "../calendar/periods.ts";
import { groupBy } from "../groups.ts";
import type { PlanContext } from "../plan-context.ts";
import { keyOfKnown, type KnownOrder } from "../materials-context.ts";
import { nettingOf } from "../netting/netting.ts";
import { NOTHING } from "../netting/peg.ts";
import type { PlantView } from "../position/plant-view.ts";
import { tidy } from "../snapshots/level-snapshot.ts";

export interface PlannedMaterials {
  problem: MaterialsProblem;
  plan: MaterialsPlan;
  context: PlanContext;
}

export interface UnplacedOrder {
  product: string;
  quantity: number;
  /** The period of its start, from 0. */
  period: number;
  start: Span;
  arrival: Span;
}

type CurrentOrder = KnownOrder & { product: string; quantity: number; due: string | null };

/** The work orders and purchases that are open, or were to deliver after `since`. */
export function currentOrders({ tables, clock }: PlantView, since: number): CurrentOrder[] {
  const isDueSince = (due: string | null): boolean => due !== null && clock.endOf(due) >= since;
  return [
    ...tables.orders
      .filter(
        ({ type, status, due }) =>
          type === "work" && (status === "open" || (status === "done" && isDueSince(due))),
      )
      .map(({ code, product, quantity, due }) => ({ order: code, product, quantity, due })),
    ...tables.purchaseOrders
      .filter(({ quantity, received, due }) => (received ?? 0) < quantity || isDueSince(due))
      .map(({ code, product, quantity, due }) => ({ purchase: code, product, quantity, due })),
  ];
}

/** By product, the orders that the plan did not know. */
export function placedSince(view: PlantView, context: PlanContext): Map<string, CurrentOrder[]> {
  const known = new Set(context.knownOrders.map(keyOfKnown));
  return groupBy(
    currentOrders(view, Date.parse(context.start)).filter((order) => !known.has(keyOfKnown(order))),
    ({ product }) => product,
  );
}

/** By product, earliest first. Orders that the plan did not know stand for its earliest, whoever placed them. */
export function unplacedOrders(
  view: PlantView,
  { problem, plan, context }: PlannedMaterials,
): Map<string, UnplacedOrder[]> {
  const periods = context.periods.map(spanOf);
  const placed = placedSince(view, context);
  const ordersOf = groupBy(
    plan.orders.toSorted((a, b) => a.period - b.period),
    ({ item }) => item,
  );
  return new Map(
    problem.items.flatMap(({ id, leadTime }) => {
      if (!view.products.has(id) || !ordersOf.has(id)) return [];
      const planned = ordersOf.get(id)!.map(({ period, quantity }) => ({
        product: id,
        quantity,
        period: period - 1,
        start: periods[period - 1],
        arrival: periods[period - 1 + leadTime],
      }));
      // A work order would not take the place of a customer order's own work, where that is always made afresh.
      const afresh = view.products.get(id)!.madeToStock === false ? unbegunOwnWork(view, id) : 0;
      return [
        [id, less(planned, afresh + sum((placed.get(id) ?? []).map(({ quantity }) => quantity)))] as const,
      ];
    }),
  );
}

/** What the shop will make for customer orders by itself. A materials plan has it among its own orders. */
export function unbegunOwnWork(view: PlantView, product: string): number {
  const { supplies } = nettingOf(view).product(product);
  return sum(
    supplies.map(({ kind, order, quantity }) =>
      kind === "own" && !view.reports.has(order!.code) ? quantity : 0,
    ),
  );
}

/** Takes the units off the earliest orders. */
export function less(orders: readonly UnplacedOrder[], units: number): UnplacedOrder[] {
  let left = units;
  return orders.flatMap((order) => {
    const quantity = tidy(order.quantity - Math.max(0, left));
    left -= order.quantity;
    return quantity > NOTHING ? { ...order, quantity } : [];
  });
}
