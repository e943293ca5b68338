// A file that says only what is outstanding of an order says, with the stored order, how much has arrived.
import type { PlantData } from "../../plant/plant-data.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { withoutNoise } from "../values/numbers.ts";
import type { Upload } from "./read-upload.ts";

const ARRIVED = { orders: "delivered", purchaseOrders: "received" } as const;

/** The quantity ordered is the stored one, unless more than that leaves is outstanding. */
export function readDelivered(plant: PlantData, sheets: Upload["tables"]): void {
  for (const { reading } of sheets) {
    const { table, rows } = reading;
    if (table !== "orders" && table !== "purchaseOrders") continue;
    const open = rows.filter(({ outstanding, faults }) => outstanding !== undefined && faults.length === 0);
    const stored = new Map(
      (open.length > 0 ? (plant.tables[table] as Cells[]) : []).map((row) => [row.code, row]),
    );
    for (const { values, faults, outstanding: left = 0 } of open) {
      const before = stored.get(values.code);
      if (left === 0 && !before)
        faults.push({
          column: "outstanding",
          message: "nothing is outstanding, so there is no order to add",
        });
      // Closing an order delivers the rest of it.
      if (!before || (left === 0 && table === "orders")) continue;
      const arrived = Number(before[ARRIVED[table]]);
      const whole = Math.max(Number(before.quantity), left + arrived);
      values.quantity = withoutNoise(whole);
      if (whole > left) values[ARRIVED[table]] = withoutNoise(whole - left);
    }
  }
}
