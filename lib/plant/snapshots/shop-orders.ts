// The orders that the shop has to make, and what is left of each.
import { nettingOf, type Work } from "../netting/netting.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";

export type OpenOrder = Work;

/** The work that is due or needed within the shop's horizon, or already begun. */
function workInHorizon(view: PlantView): Work[] {
  const { clock, reports } = view;
  const lastDay = view.today + (view.settings.shopDays ?? Infinity);
  const isNear = ({ row: { code, due }, neededBy }: Work): boolean =>
    due === null ||
    clock.dayOfCell(due) <= lastDay ||
    reports.has(code) ||
    (neededBy !== undefined && clock.dayOf(neededBy - 1) <= lastDay);
  return nettingOf(view).work().filter(isNear);
}

export function ordersInHorizon(view: PlantView): Row<"orders">[] {
  return workInHorizon(view).map(({ row }) => row);
}

export function openOrders(view: PlantView): OpenOrder[] {
  return workInHorizon(view).filter(({ steps }) => steps.length > 0);
}
