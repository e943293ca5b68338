import { z } from "zod";
import { requireRole } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { FullPegging } from "../../plant/supply/full-pegging.ts";
import {
  MOST_PEGGING_ROWS,
  peggingRowSchema,
  servedBy,
  suppliedBy,
} from "../../plant/supply/pegging-tree.ts";
import { anyText } from "../../plant/tables/column.ts";
import { AppError } from "../../runtime/app-error.ts";
import { firstRows, loadPublishedMaterials, loadView, type PlantOptions } from "./load-supply.ts";

export const peggingQuerySchema = z.strictObject({
  order: anyText.optional().describe("The code of a customer order or a work order"),
  purchase: anyText.optional().describe("Or that of a purchase order"),
});

const treeSchema = z.object({ rows: z.array(peggingRowSchema), isWhole: z.boolean() });

export const peggingSchema = z.object({
  product: z.string(),
  quantity: z.number(),
  due: z.string().nullable(),
  suppliedBy: treeSchema.describe("Down to stock and purchases"),
  serves: treeSchema.describe("Up to customer orders and forecast"),
});

export async function getPegging({
  actor,
  plantId,
  ...query
}: PlantOptions & z.input<typeof peggingQuerySchema>): Promise<z.output<typeof peggingSchema>> {
  requireRole(actor, "viewer", plantId);
  const { order, purchase } = parseInput(peggingQuerySchema, query);
  const view = await loadView({ actor, plantId });
  const row =
    purchase === undefined
      ? view.tables.orders.find(({ code }) => code === order)
      : view.tables.purchaseOrders.find(({ code }) => code === purchase);
  if (!row) throw AppError.notFound(purchase === undefined ? "order" : "purchase order");
  const pegging = new FullPegging(view, await loadPublishedMaterials({ actor, plantId }));
  const { sources, links } = pegging.of(row.product);
  const source = sources.find(
    (each) => (each.kind === "work" && each.order === row) || each.purchase === row,
  );
  const needs = source
    ? pegging.partsOf(source)
    : links.filter(({ need }) => need.kind === "order" && need.order === row);
  return {
    product: row.product,
    quantity: row.quantity,
    due: row.due,
    suppliedBy: firstRows(suppliedBy(pegging, needs), MOST_PEGGING_ROWS),
    serves: firstRows(source ? servedBy(pegging, source) : [], MOST_PEGGING_ROWS),
  };
}
