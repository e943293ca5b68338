import { z } from "zod";
import { requireRole } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { billRowSchema, billTree } from "../../plant/supply/bill-tree.ts";
import { anyText } from "../../plant/tables/column.ts";
import { AppError } from "../../runtime/app-error.ts";
import { firstRows, loadView, type PlantOptions } from "./load-supply.ts";

const MOST_ROWS = 5000;

export const billQuerySchema = z.strictObject({ product: anyText });

const treeSchema = z.object({ rows: z.array(billRowSchema), isWhole: z.boolean() });
export const billSchema = z.object({ name: z.string().nullable(), parts: treeSchema, uses: treeSchema });

export async function getBill({
  actor,
  plantId,
  ...query
}: PlantOptions & z.input<typeof billQuerySchema>): Promise<z.output<typeof billSchema>> {
  requireRole(actor, "viewer", plantId);
  const { product } = parseInput(billQuerySchema, query);
  const view = await loadView({ actor, plantId });
  const row = view.products.get(product);
  if (!row) throw AppError.notFound("product");
  return {
    name: row.name,
    parts: firstRows(billTree(view, product, "parts"), MOST_ROWS),
    uses: firstRows(billTree(view, product, "uses"), MOST_ROWS),
  };
}
