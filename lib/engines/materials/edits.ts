// Changes that a planner makes to a materials plan by hand. Periods count from 1, as in a plan.
import { sum } from "../figures.ts";
import { NOTHING, type MaterialsPlan, type PlannedOrder } from "./plan.ts";
import type { MaterialsProblem } from "./problem.ts";

/** Pins are part of the problem, so an edit can change both. */
export interface MaterialsDraft {
  problem: MaterialsProblem;
  plan: MaterialsPlan;
}

export type OrderPlace = Omit<PlannedOrder, "quantity">;

/** Sets an order, to the nearest that the item's minimum and multiple allow, and pins it. */
export function setOrder(
  { problem, plan }: MaterialsDraft,
  place: OrderPlace,
  wanted: number,
): MaterialsDraft {
  const { minLot = 0, lotMultiple } = problem.items.find(({ id }) => id === place.item) ?? {};
  const least = lotMultiple ? lotMultiple * Math.max(1, Math.ceil(minLot / lotMultiple - 1e-9)) : minLot;
  const quantity = Math.max(least, lotMultiple ? lotMultiple * Math.round(wanted / lotMultiple) : wanted);
  const others = without(plan.orders, place);
  const orders = wanted > NOTHING ? [...others, { ...place, quantity }] : others;
  return pinOrder({ problem, plan: { ...plan, orders } }, place, true);
}

/** Adds the order to what the new period has, and pins the sum. The old period is left free. */
export function moveOrder(draft: MaterialsDraft, from: OrderPlace, period: number): MaterialsDraft {
  const { problem } = pinOrder(draft, from, false);
  const plan = { ...draft.plan, orders: without(draft.plan.orders, from) };
  const to = { item: from.item, period };
  return setOrder({ problem, plan }, to, quantityAt(draft.plan, from) + quantityAt(plan, to));
}

export function pinOrder(
  { problem, plan }: MaterialsDraft,
  place: OrderPlace,
  pinned: boolean,
): MaterialsDraft {
  const others = without(problem.pins ?? [], place);
  const pins = pinned ? [...others, { ...place, quantity: quantityAt(plan, place) }] : others;
  return { problem: { ...problem, pins }, plan };
}

function isAt({ item, period }: OrderPlace, place: OrderPlace): boolean {
  return period === place.period && item === place.item;
}

function quantityAt({ orders }: MaterialsPlan, place: OrderPlace): number {
  return sum(orders.filter((order) => isAt(order, place)).map(({ quantity }) => quantity));
}

function without(orders: PlannedOrder[], place: OrderPlace): PlannedOrder[] {
  return orders.filter((order) => !isAt(order, place));
}
