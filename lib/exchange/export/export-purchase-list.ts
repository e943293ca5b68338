import type { Actor } from "../../access/actor.ts";
import { byCode } from "../../plant/groups.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import type { OutputColumn } from "../files/output-sheet.ts";
import { type Download, downloadOf, type FileFormat } from "./download.ts";

const COLUMNS: Record<string, OutputColumn["kind"]> = {
  Supplier: "text",
  "Purchase order": "text",
  Product: "text",
  Name: "text",
  "To deliver": "number",
  Unit: "text",
  Due: "date",
  "Unit cost": "number",
  Value: "number",
};

/** What suppliers have still to deliver, by supplier and date. */
export async function exportPurchaseList({
  actor,
  plantId,
  ...format
}: FileFormat & { actor: Actor; plantId: string }): Promise<Download> {
  const { name: plant, tables } = await loadPlantData({
    actor,
    plantId,
    only: ["products", "purchaseOrders"],
  });
  const products = byCode(tables.products);
  const rows = tables.purchaseOrders
    .map((row) => ({
      ...row,
      supplier: row.supplier ?? products.get(row.product)!.supplier,
      open: row.quantity - (row.received ?? 0),
    }))
    .filter(({ open }) => open > 0)
    .sort(
      (a, b) =>
        (a.supplier ?? "").localeCompare(b.supplier ?? "") || (a.due ?? "").localeCompare(b.due ?? ""),
    )
    .map(({ supplier, code, product, open, due }) => {
      const { name, unit, unitCost } = products.get(product)!;
      const value = unitCost === null ? null : Math.round(100 * unitCost * open) / 100;
      return [supplier, code, product, name, open, unit, due?.slice(0, 10) ?? null, unitCost, value];
    });
  const columns = Object.entries(COLUMNS).map(([heading, kind]) => ({ heading, kind }));
  return downloadOf(`Purchase list (${plant})`, [{ name: "Purchase list", columns, rows }], format);
}
