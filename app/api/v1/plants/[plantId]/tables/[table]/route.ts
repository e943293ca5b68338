import { z } from "zod";
import { operation, pageSchema } from "@/app/api/operation.ts";
import {
  cellsSchema,
  changeResultSchema,
  revisionField,
  rowSchema,
  tableNamed,
} from "@/app/api/v1/plants/plant-schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { own } from "@/lib/engines/fields.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { listRows, MOST_ROWS_LISTED, type RowFilter } from "@/lib/plant/rows/list-rows.ts";
import { TABLES, type TableName } from "@/lib/plant/tables/tables.ts";
import { nextOffsetCursor, pageQuery, readOffsetCursor } from "@/lib/runtime/paging.ts";
import { withPathsAsSent } from "../as-sent.ts";

const FILTER = /^(\w+)(:|>=|<=)(.*)$/s;

const querySchema = z.strictObject({
  sort: z.string().optional().describe("A column, after `-` for descending. Absent: the order of entry"),
  search: z.string().optional().describe("Words that must all occur in the row"),
  filter: z
    .array(z.string().regex(FILTER, "must look like column:value, column>=value or column<=value"))
    .default([])
    .describe("`column:value`, `column>=value` or `column<=value`; `column:` finds blanks"),
  ...pageQuery,
  limit: z.int().min(1).max(MOST_ROWS_LISTED).default(100),
});

function readFilter(table: TableName, text: string): RowFilter {
  const [, column, operator, given] = FILTER.exec(text) ?? [];
  const type = own(TABLES[table].columns, column)?.type;
  const isNumber = (type === "number" || type === "integer") && given !== "" && !Number.isNaN(Number(given));
  const value = isNumber ? Number(given) : given;
  if (operator !== ":") return { column, [operator === ">=" ? "from" : "to"]: value };
  if (type === "boolean" && (given === "true" || given === "false"))
    return { column, equals: given === "true" };
  return { column, equals: value === "" ? null : value };
}

export const GET = operation(
  {
    id: "listRows",
    summary: "List a table's rows",
    query: querySchema,
    response: pageSchema(rowSchema).extend({ total: z.int() }),
  },
  async ({ actor, params, query: { sort, search, filter, cursor, limit } }) => {
    const table = tableNamed(params.table);
    const offset = readOffsetCursor(cursor);
    const { rows, total } = await listRows({
      actor,
      plantId: params.plantId,
      table,
      sort: sort ? { column: sort.replace(/^-/, ""), descending: sort.startsWith("-") } : undefined,
      search,
      filters: filter.map((text) => readFilter(table, text)),
      offset,
      limit,
    });
    return { items: rows, nextCursor: nextOffsetCursor(offset + limit, total), total };
  },
);

export const POST = operation(
  {
    id: "putRows",
    summary: "Add rows, or change the given cells of rows with the same key, all or nothing",
    description: "Sending the same rows again changes nothing. Rows that are not sent stay.",
    body: z.strictObject({ rows: z.array(cellsSchema), revision: revisionField }),
    response: changeResultSchema,
  },
  async ({ actor, params, body }) => {
    requireRole(actor, "planner", params.plantId);
    const table = tableNamed(params.table);
    const { rows, revision } = await body();
    // Rows may be sent back as they were listed.
    const changes = rows.map(({ id: _id, version: _version, ...values }) => ({
      action: "put" as const,
      table,
      values,
    }));
    return changeRows({ actor, plantId: params.plantId, changes, revision }).catch(
      withPathsAsSent((index) => `rows[${index}]`),
    );
  },
);
