import { nettingOf } from "../netting/netting.ts";
import { NOTHING } from "../netting/peg.ts";
import type { PlantData } from "../plant-data.ts";
import { viewPlant } from "../position/plant-view.ts";
import { planningInstant } from "../position/planning-instant.ts";
import { withChanges } from "../rows/with-changes.ts";
import type { RowChange } from "../rows/row-change.ts";
import { allAdded, postRecords } from "./post-records.ts";

/**
 * The plant with a count of each product whose stock its rows alone would not give, as after old orders were deleted.
 * A copy that is made of the rows then has the same stock. `data` must have all of its history.
 */
export function withStockCounted(data: PlantData): PlantData {
  const now = planningInstant(data);
  const copy = postRecords(
    { ...data, ledger: { lines: [] } },
    { edits: allAdded(data.tables), now, turn: 1 },
  ).data;
  const [view, copied] = [viewPlant(data, now), viewPlant(copy, now)];
  const counts = data.tables.products.flatMap(({ code: product }): RowChange[] => {
    const stock = nettingOf(view).onHand(product);
    if (Math.abs(stock - nettingOf(copied).onHand(product)) <= NOTHING) return [];
    const at = view.clock.cell(view.start);
    const values = { product, at, quantity: Math.max(0, stock), backlog: stock < 0 ? -stock : null };
    return [{ action: "put", table: "stockCounts", values }];
  });
  return withChanges(data, counts);
}
