// A change to one row. Edits, imports, the API and what-if scenarios are all lists of these. Browser-safe.
import { z } from "zod";
import type { Cells } from "../tables/table.ts";
import { TABLE_NAMES } from "../tables/tables.ts";

export const MOST_CHANGES = 1_000_000;

export const tableNameSchema = z.enum(TABLE_NAMES);
const cells = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]).optional());
const values = { table: tableNameSchema, values: cells };
/** `key` holds the row's key columns; any others are ignored. With `version`, a row that has changed since is a conflict. */
const target = { table: tableNameSchema, key: cells, version: z.int().optional() };

export const rowChangeSchema = z.discriminatedUnion("action", [
  z.strictObject({ action: z.literal("add"), ...values }),
  /** Adds the row, or changes the given cells of the row with the same key. */
  z.strictObject({ action: z.literal("put"), ...values }),
  /** A new code follows into every row that refers to it. */
  z.strictObject({ action: z.literal("change"), ...target, values: cells }),
  z.strictObject({ action: z.literal("delete"), ...target }),
]);
export const rowChangesSchema = z.array(rowChangeSchema).max(MOST_CHANGES);

export type RowChange = z.output<typeof rowChangeSchema>;

/** A row as the database holds it. */
export type StoredRow = Cells & { id: number; version: number };

export interface ChangeCounts {
  added: number;
  changed: number;
  deleted: number;
}
