// How a new materials plan relates to an earlier one over the same periods.
import { exceeds } from "../evaluation.ts";
import { NOTHING, type MaterialsDecisions } from "./plan.ts";
import { placeOf, type MaterialsProblem } from "./problem.ts";

/** The last period in which a plan starts anything. Later ones are new to a rolling horizon, and free to fill. */
export function lastPlannedPeriod({ orders }: MaterialsDecisions): number {
  return orders.reduce(
    (last, { period, quantity }) => (quantity > NOTHING ? Math.max(last, period) : last),
    0,
  );
}

/** One move is one item and period whose order differs, as far as the earlier plan reaches. */
export function countMaterialsMoves(
  problem: MaterialsProblem,
  before: MaterialsDecisions,
  after: MaterialsDecisions,
): number {
  const reach = Math.min(lastPlannedPeriod(before), problem.periods.length);
  const items = new Set(problem.items.map(({ id }) => id));
  const changes = new Map<string, number>();
  for (const [{ orders }, sign] of [[before, -1] as const, [after, 1] as const]) {
    for (const order of orders) {
      if (order.period > reach || !items.has(order.item)) continue;
      changes.set(placeOf(order), (changes.get(placeOf(order)) ?? 0) + sign * order.quantity);
    }
  }
  return [...changes.values()].filter((change) => exceeds(Math.abs(change), 0)).length;
}
