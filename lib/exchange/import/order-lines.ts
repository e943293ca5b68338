import { byCode } from "../../plant/groups.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { otherLineCode } from "../rows/order-lines.ts";
import type { Upload } from "./read-upload.ts";

/** An order's lines ship and arrive between imports, so a line keeps the code that it was first given. */
export function keepLineCodes({ tables }: PlantData, sheets: Upload["tables"]): void {
  for (const { reading } of sheets) {
    if (reading.table !== "orders" && reading.table !== "purchaseOrders") continue;
    const stored = byCode<{ code: string; product: string }>(tables[reading.table]);
    if (stored.size === 0) continue;
    const named = new Set(reading.rows.map(({ values }) => values.code));
    for (const { values } of reading.rows) {
      const [given, product] = [String(values.code), String(values.product)];
      if (stored.get(given)?.product === product) continue;
      const other = otherLineCode(given, product);
      if (stored.get(other)?.product === product && !named.has(other)) values.code = other;
    }
  }
}
