// The rows of the grid that planners know, for one item.
import { at, type Series } from "../fields.ts";
import type { ItemRecord } from "./evaluate.ts";
import type { MaterialsItem } from "./problem.ts";

/** Every list has one value a period. */
export interface ItemGrid extends ItemRecord {
  demand: number[];
  reserved: number[];
  /** Demand, reservations and use as a component. */
  gross: number[];
  receipts: number[];
  /** Planned orders, by the period in which they arrive. */
  arrivals: number[];
  safetyStock: number[];
}

export function itemGrid(item: MaterialsItem, record: ItemRecord): ItemGrid {
  const { starts, used } = record;
  const listOf = (series: Series): number[] => starts.map((_, t) => at(series, t));
  const [demand, reserved] = [listOf(item.demand), listOf(item.reserved)];
  return {
    ...record,
    demand,
    reserved,
    gross: used.map((units, t) => units + demand[t] + reserved[t]),
    receipts: listOf(item.receipts),
    arrivals: starts.map((_, t) => (t >= item.leadTime ? starts[t - item.leadTime] : 0)),
    safetyStock: listOf(item.safetyStock),
  };
}
