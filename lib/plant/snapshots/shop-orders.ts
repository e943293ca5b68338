// The orders that the shop has to make, and what is left of each.
import { openSteps, type OpenStep } from "../position/order-progress.ts";
import { isShopOrder, type PlantView } from "../position/plant-view.ts";
import { routeWork } from "../routes.ts";
import type { Row } from "../tables/tables.ts";

export interface OpenOrder {
  row: Row<"orders">;
  /** A step's quantity is what has still to go into it. */
  steps: OpenStep[];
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

export function openOrders(view: PlantView): OpenOrder[] {
  const withScrap = (step: OpenStep, index: number, steps: OpenStep[]): OpenStep => ({
    ...step,
    quantity: routeWork(steps.slice(index), step.quantity)[0].quantityIn,
  });
  return ordersInHorizon(view)
    .map((row) => ({ row, steps: openSteps(view, row).map(withScrap) }))
    .filter(({ steps }) => steps.length > 0);
}
