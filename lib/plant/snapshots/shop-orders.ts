// The orders that the shop has to make, and what is left of each.
import { groupBy, highest } from "../groups.ts";
import { nettingOf, type Work } from "../netting/netting.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";

export interface OpenOrder extends Work {
  /** The instant by which it is wanted, if any. */
  due?: number;
  /** The order that it supplies, where that is due before its own date. */
  neededFor?: string;
}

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
  const open = workInHorizon(view).filter(({ steps }) => steps.length > 0);
  const stocked = new Set(open.flatMap(({ row }) => (row.type === "work" ? row.product : [])));
  const served = groupBy(
    [...stocked]
      .flatMap((product) => nettingOf(view).product(product).pegs)
      .filter(({ need }) => need.order?.due),
    ({ supply }) => supply.kind === "work" && supply.order,
  );
  return open.map((work) => {
    const due = work.row.due === null ? undefined : view.clock.endOf(work.row.due);
    const first = highest(served.get(work.row), ({ need }) => -need.at)?.need;
    return first && first.at < (due ?? Infinity)
      ? { ...work, due: first.at, neededFor: first.order!.code }
      : { ...work, due };
  });
}
