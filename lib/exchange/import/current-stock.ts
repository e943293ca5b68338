// A fresh stock report changes the initial stock. Under the old stock date, all that was made since would count twice.
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { stockInstant } from "../../plant/position/stock-position.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import type { Cells } from "../../plant/tables/table.ts";
import type { Upload } from "./read-upload.ts";

export interface CurrentStock {
  /** The day that plans take the initial stock to be from. */
  stockDay: string;
  /** What makes the files' stock the present's. */
  settings: Cells;
  counts: RowChange[];
}

/** Undefined unless the import changes stock that plans would not take to be the present's. */
export function currentStock(plant: PlantData, sheets: Upload["tables"]): CurrentStock | undefined {
  const { products, stockCounts } = plant.tables;
  const rows = sheets
    .flatMap(({ reading }) => (reading.table === "products" ? reading.rows : []))
    .filter(({ values, faults }) => faults.length === 0 && values.initialStock !== undefined);
  const given = new Map(rows.map(({ values }) => [values.code, values]));
  const named = products.filter(({ code }) => given.has(code));
  if (named.every(({ code, initialStock }) => given.get(code)!.initialStock === initialStock))
    return undefined;

  const clock = new PlantClock(plant.settings.timeZone);
  const start = planningInstant(plant).getTime();
  const taken = stockInstant({ ...plant, clock, start });
  if (taken === start && stockCounts.length === 0) return undefined;
  const [stockDay, now] = [clock.cell(taken).slice(0, 10), clock.cell(start)];
  if (named.length === products.length) return { stockDay, settings: { stockDate: now }, counts: [] };
  // The stock date is every product's, so a report on some of them is kept as counts.
  const counts = named.map(({ code }): RowChange => {
    const { initialStock, initialBacklog } = given.get(code)!;
    const values = { product: code, at: now, quantity: initialStock ?? 0, backlog: initialBacklog };
    return { action: "put", table: "stockCounts", values };
  });
  return { stockDay, settings: {}, counts };
}
