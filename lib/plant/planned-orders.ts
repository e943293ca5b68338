// A materials plan's orders, as a list to act on. Browser-safe.
import { own } from "../engines/fields.ts";
import type { MaterialsEvaluation } from "../engines/materials/evaluate.ts";
import { NOTHING } from "../engines/materials/plan.ts";
import type { MaterialsItem, MaterialsProblem } from "../engines/materials/problem.ts";
import type { PlanContext } from "./plan-context.ts";

export interface ListedOrder {
  id: string;
  item: string;
  /** Periods count from 0. */
  start: number;
  arrival: number;
  quantity: number;
  bought: boolean;
  supplier?: string;
  /** Of a purchase whose price is known. */
  value?: number;
}

/** An uploaded problem does not say, so there an item is bought if it takes no parts and no hours. */
export function isBought(
  { id, components, hoursPerUnit, setupHours }: MaterialsItem,
  context: PlanContext,
): boolean {
  const detail = own(context.itemDetails, id);
  if (detail) return detail.bought === true;
  return components.length + Object.keys(hoursPerUnit).length + Object.keys(setupHours).length === 0;
}

/** Earliest first. */
export function listOrders(
  problem: MaterialsProblem,
  { items }: MaterialsEvaluation,
  context: PlanContext,
): ListedOrder[] {
  const byPeriod = problem.periods.map((): ListedOrder[] => []);
  problem.items.forEach((item, index) => {
    const { supplier, price } = own(context.itemDetails, item.id) ?? {};
    const bought = isBought(item, context);
    items[index].starts.forEach((quantity, start) => {
      if (quantity <= NOTHING) return;
      const [arrival, value] = [start + item.leadTime, price === undefined ? undefined : price * quantity];
      byPeriod[start].push({
        id: `${start} ${item.id}`,
        item: item.id,
        start,
        arrival,
        quantity,
        bought,
        supplier,
        value,
      });
    });
  });
  return byPeriod.flat();
}
