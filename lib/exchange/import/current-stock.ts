// A fresh stock report changes the initial stock. Under the old stock date, all that was made since would count twice.
import { listed } from "../../engines/figures.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import { lineTime } from "../../plant/ledger/line.ts";
import { stockDate } from "../../plant/ledger/stock.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { DATED_RECORDS, planningInstant } from "../../plant/position/planning-instant.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import { keyOf } from "../../plant/tables/parse-row.ts";
import type { Row } from "../../plant/tables/tables.ts";
import { quote } from "../values/text.ts";
import type { Upload } from "./read-upload.ts";

export interface CurrentStock {
  /** The day that plans take the initial stock to be from. */
  stockDay: string;
  /** What makes the files' stock the present's. */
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
  const isSame = ({ code, initialStock, initialBacklog }: Row<"products">): boolean => {
    const { initialStock: stock, initialBacklog: backlog = initialBacklog } = given.get(code)!;
    return stock === initialStock && backlog === initialBacklog;
  };
  if (named.every(isSame)) return undefined;

  const clock = new PlantClock(plant.settings.timeZone);
  const start = planningInstant(plant).getTime();
  const [taken, now] = [stockDate({ ...plant, clock, start }).at, clock.cell(start)];
  const hasRecords = DATED_RECORDS.some((table) => plant.tables[table].length > 0);
  if (taken === lineTime(clock, now) && !hasRecords) return undefined;
  const rivals = stockCounts.filter(({ product, at }) => given.has(product) && clock.startOf(at) === start);
  const counts = named.map(({ code }): RowChange => {
    const { initialStock, initialBacklog = null } = given.get(code)!;
    const values = { product: code, at: now, quantity: initialStock ?? 0, backlog: initialBacklog };
    return { action: "put", table: "stockCounts", values };
  });
  // Midnight can be written with or without its time, and the two are different keys.
  for (const rival of rivals.filter(({ at }) => at !== now))
    counts.push({ action: "delete", table: "stockCounts", key: keyOf("stockCounts", rival) });
  return { stockDay: taken.slice(0, 10), counts };
}

/** Stock below zero is stored as none and a backlog, so a later report of the stock replaces both. */
export function clearOldShortages({ tables }: PlantData, sheets: Upload["tables"]): void {
  const short = new Set<unknown>(
    tables.products.filter((row) => row.initialStock === 0 && row.initialBacklog).map(({ code }) => code),
  );
  const readings = sheets.map(({ reading }) => reading).filter(({ table }) => table === "products");
  for (const { rows } of readings)
    for (const { values } of rows) if ("initialBacklog" in values) short.delete(values.code);
  for (const { rows, notes } of readings) {
    const restocked = rows.filter(
      ({ values, faults }) => faults.length === 0 && short.has(values.code) && "initialStock" in values,
    );
    for (const { values } of restocked) values.initialBacklog = null;
    const codes = restocked.map(({ values }) => quote(String(values.code)));
    if (codes.length > 0)
      notes.push(`Stock is no longer below zero, so the backlog was cleared: ${listed(codes, 8)}.`);
  }
}
