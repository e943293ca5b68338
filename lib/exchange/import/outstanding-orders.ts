// A file's outstanding quantity says how much of an order has been delivered.
import { byCode } from "../../plant/groups.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { withoutNoise } from "../values/numbers.ts";
import type { Upload } from "./read-upload.ts";

/** Where the file does not give the quantity ordered, it is the stored one, unless more than that leaves is outstanding. */
export function readDelivered(plant: PlantData, sheets: Upload["tables"]): void {
  const stored = byCode(plant.tables.orders);
  for (const { reading } of sheets) {
    if (!reading.columns.some(({ form }) => form === "outstanding")) continue;
    for (const { values, faults, ordered } of reading.rows) {
      if (faults.length > 0) continue;
      const before = stored.get(String(values.code));
      if (values.quantity === undefined && !before)
        faults.push({ column: "quantity", message: "nothing is outstanding, so there is no order to add" });
      if (typeof values.quantity !== "number" || (values.status === "done" && values.quantity === ordered))
        continue;
      const left = values.quantity;
      const whole = ordered ?? Math.max(before?.quantity ?? 0, left + (before?.delivered ?? 0));
      values.quantity = withoutNoise(Math.max(whole, left));
      if (whole > left || before?.delivered) values.delivered = withoutNoise(Math.max(0, whole - left));
    }
  }
}
