// Reading what a worker has stored of a forecast.
import { z } from "zod";
import { queryJson } from "../plant/rows/row-store.ts";
import { AppError } from "../runtime/app-error.ts";
import { Prisma, type Database } from "../runtime/database.ts";
import { horizonFields } from "./forecast.ts";
import type { Computed } from "./overrides.ts";

const { sql, empty } = Prisma;

export const madeSchema = z.object({
  ...horizonFields,
  number: z.int(),
  at: z.string(),
  byName: z.string(),
  /** A day. */
  first: z.int(),
  products: z.int(),
  /** The plant's, and a hash of the history, when the work began. */
  revision: z.int(),
  fingerprint: z.string(),
});

export type Made = z.output<typeof madeSchema>;

/** `overrides` is the mark that their table had. */
export const acceptedSchema = z.object({
  number: z.int(),
  at: z.string(),
  byName: z.string(),
  overrides: z.string(),
});

export async function requireMade(
  database: Database,
  plantId: string,
): Promise<Made & { acceptedRevisions: number[] }> {
  const row = await database.forecast.findUnique({ where: { plantId } });
  if (!row?.made) throw new AppError("not-found", "No forecast has been made for this plant yet.");
  return { ...madeSchema.parse(row.made), acceptedRevisions: row.acceptedRevisions };
}

/** The results of products, as `result`, each with its row as `product`. A deleted product's result drops out. */
export function productResults(plantId: string): Prisma.Sql {
  return sql`"ForecastResult" result JOIN products product
    ON product.id = result."rowId" AND result.subject = 'product' AND result."plantId" = ${plantId}`;
}

/** `filter` is a condition on `product`. */
export function selectComputed(
  database: Database,
  plantId: string,
  filter?: Prisma.Sql,
): Promise<Computed[]> {
  return queryJson(
    database,
    sql`SELECT code, family, whole, ahead->'quantity' AS quantity FROM ${productResults(plantId)}
      ${filter ? sql`WHERE ${filter}` : empty} ORDER BY product.id`,
  );
}
