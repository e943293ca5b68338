// A done order with no date left when it was due. One that left early would come off stock that is already net of it.
import { MINUTE } from "../../plant/calendar/days.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import type { Cells } from "../../plant/tables/table.ts";
import type { Upload } from "./read-upload.ts";

/** Dates the open orders that the changes close before they are due, unless the files have a column for that date. */
export function dateEarlyDeliveries(
  plant: PlantData,
  sheets: Upload["tables"],
  changes: RowChange[],
): RowChange[] {
  const dated = new Set(
    sheets
      .flatMap(({ reading }) => (reading.table === "orders" ? reading.rows : []))
      .flatMap(({ values }) => ("doneAt" in values ? [values.code] : [])),
  );
  const changed = new Map<unknown, Cells>();
  for (const change of changes) {
    if (change.action !== "put" || change.table !== "orders") continue;
    const values = change.values as Cells;
    changed.set(values.code, { ...changed.get(values.code), ...values });
  }
  const clock = new PlantClock(plant.settings.timeZone);
  const start = planningInstant(plant).getTime();
  const doneAt = clock.cell(start - MINUTE);
  return plant.tables.orders.flatMap(({ code, status, due: storedDue }): RowChange[] => {
    const { status: next, due = storedDue } = changed.get(code) ?? {};
    if (status !== "open" || next !== "done" || dated.has(code)) return [];
    const isEarly = typeof due === "string" && clock.startOf(due) >= start;
    return isEarly ? [{ action: "put", table: "orders", values: { code, doneAt } }] : [];
  });
}
