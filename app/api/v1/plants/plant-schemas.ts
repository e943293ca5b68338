// The API's view of plants and rows, derived from the table declarations.
import { z } from "zod";
import { tableNameSchema } from "@/lib/plant/rows/row-change.ts";
import { SETTINGS } from "@/lib/plant/tables/settings.ts";
import type { Columns } from "@/lib/plant/tables/table.ts";
import { isTableName, TABLE_NAMES, TABLES, type TableName } from "@/lib/plant/tables/tables.ts";
import { AppError } from "@/lib/runtime/app-error.ts";

function shapeOf(columns: Columns): z.ZodRawShape {
  const fields = Object.entries(columns).map(([name, column]) => {
    const mayBeBlank = !column.required && column.default === null;
    const description = [`${column.label}${column.unit ? ` (${column.unit})` : ""}.`, column.help];
    return [
      name,
      (mayBeBlank ? column.schema.nullable() : column.schema).describe(description.join(" ").trim()),
    ];
  });
  return Object.fromEntries(fields);
}

export const plantSchema = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  settings: z.object(shapeOf(SETTINGS)),
  revision: z.int().describe("Rises with every change to the settings or the rows"),
  createdAt: z.iso.datetime(),
  updatedAt: z.iso.datetime(),
});

export const ROW_SCHEMAS = new Map(
  TABLE_NAMES.map((table) => [
    table,
    z
      .object({ id: z.int(), version: z.int(), ...shapeOf(TABLES[table].columns) })
      .describe(TABLES[table].help),
  ]),
);
export const rowSchema = z.union([...ROW_SCHEMAS.values()]);

export const cellsSchema = z
  .record(
    z.string(),
    z.union([z.string(), z.number(), z.boolean(), z.null()], "must be text, a number, true, false or null"),
  )
  .describe("Cells by column name; null is a blank");

export const revisionField = z.int().optional().describe("409 if the plant is no longer at this revision");

export const changeResultSchema = z.object({
  added: z.int(),
  changed: z.int(),
  deleted: z.int(),
  revision: z.int(),
  rows: z
    .partialRecord(tableNameSchema, z.array(rowSchema))
    .describe("The added and changed rows, for each table with at most 1,000 of them"),
});

export function tableNamed(name: string): TableName {
  if (isTableName(name)) return name;
  throw new AppError("not-found", `No table is called "${name}". There are ${TABLE_NAMES.join(", ")}.`);
}
