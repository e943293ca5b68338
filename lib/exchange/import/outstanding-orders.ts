// An order's quantity is what progress is taken off. A file's outstanding quantity may have had it taken off already.
import { listed } from "../../engines/figures.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import { byCode, groupBy } from "../../plant/groups.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { doneUnderway } from "../../plant/position/order-progress.ts";
import type { Cells } from "../../plant/tables/table.ts";
import type { Row, TableName } from "../../plant/tables/tables.ts";
import { completeRow, keyTextOf } from "../tables/complete-row.ts";
import { withoutNoise } from "../values/numbers.ts";
import { quote } from "../values/text.ts";
import type { Upload } from "./read-upload.ts";

/**
 * Adds back the units that are both delivered and reported done, so that they come off once. Units made and not
 * yet delivered are still in the outstanding quantity, and are not added.
 */
export function addBackProgress(plant: PlantData, sheets: Upload["tables"]): void {
  const books = sheets.filter(({ reading }) => reading.columns.some(({ form }) => form === "outstanding"));
  if (books.length === 0) return;
  const clock = new PlantClock(plant.settings.timeZone);
  const stored = byCode(plant.tables.orders);
  const routingsOf = groupBy(afterImport("routings", plant, sheets), ({ product }) => product);
  const reportsOf = groupBy(
    afterImport("progress", plant, sheets)
      .map((row) => ({ ...row, instant: clock.startOf(row.at) }))
      .sort((a, b) => a.instant - b.instant),
    ({ order }) => order,
  );

  for (const { reading } of books) {
    const raised: string[] = [];
    for (const { values, faults, ordered } of reading.rows) {
      if (faults.length > 0) continue;
      const [given, product] = [String(values.code), String(values.product)];
      const before = stored.get(given);
      if (values.quantity === undefined && !before)
        faults.push({ column: "quantity", message: "nothing is outstanding, so there is no order to add" });
      if (typeof values.quantity !== "number") continue;
      const whole = ordered ?? before?.quantity ?? 0;
      const steps = (routingsOf.get(product) ?? []).map(({ step }) => step);
      const done = doneUnderway({ quantity: whole }, steps, reportsOf.get(given) ?? []);
      const counted = Math.min(done, whole - values.quantity);
      if (counted <= 0) continue;
      values.quantity = withoutNoise(values.quantity + counted);
      raised.push(quote(given));
    }
    if (raised.length > 0) {
      reading.notes.push(
        `Plans take recorded progress off an order's quantity, so what is both delivered and reported done was added back to the outstanding quantity of ${listed(raised, 8)}.`,
      );
    }
  }
}

/** The stored rows, with the sound ones that the same import brings. */
function afterImport<Name extends TableName>(
  table: Name,
  plant: PlantData,
  sheets: Upload["tables"],
): Row<Name>[] {
  const rows = new Map((plant.tables[table] as Cells[]).map((row) => [keyTextOf(table, row), row]));
  for (const { reading } of sheets.filter((sheet) => sheet.reading.table === table)) {
    for (const { values, faults } of reading.rows) {
      const key = keyTextOf(table, values);
      const { row, issues } = completeRow(table, values, rows.get(key));
      if (faults.length === 0 && issues.length === 0) rows.set(key, row);
    }
  }
  return [...rows.values()] as Row<Name>[];
}
