import { z } from "zod";
import { requireRole, type Actor } from "../../access/actor.ts";
import { own } from "../../engines/fields.ts";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { db, Prisma } from "../../runtime/database.ts";
import { getPlant } from "../plants/get-plant.ts";
import { anyText, type Column, isNumeric } from "../tables/column.ts";
import { parseCell } from "../tables/parse-row.ts";
import { TABLES, type TableName } from "../tables/tables.ts";
import { tableNameSchema, type StoredRow } from "./row-change.ts";
import { queryJson, quoted, selectRows, sqlType } from "./row-store.ts";

const { sql, join, empty } = Prisma;

export const MOST_ROWS_LISTED = 10_000;

const bound = z.union([anyText, z.number()]);

const filterSchema = z.strictObject({
  column: z.string(),
  /** Whatever its case. */
  contains: anyText.optional(),
  /** Null finds blanks. */
  equals: z.union([bound, z.boolean(), z.null()]).optional(),
  /** Both ends are included. */
  from: bound.optional(),
  to: bound.optional(),
});

export const rowQuerySchema = z.strictObject({
  table: tableNameSchema,
  /** Absent: the order in which the rows were entered. Blanks come last. */
  sort: z.strictObject({ column: z.string(), descending: z.boolean().default(false) }).optional(),
  /** Words that must all occur in the row, whatever their case. */
  search: anyText.optional(),
  filters: z.array(filterSchema).max(50).default([]),
  offset: z.int().min(0).default(0),
  limit: z.int().min(0).max(MOST_ROWS_LISTED).default(100),
  /** The id of a row whose position is wanted. */
  locate: z.int().optional(),
});

export type RowQuery = z.input<typeof rowQuerySchema>;
export type RowFilter = z.output<typeof filterSchema>;

export interface RowPage {
  rows: StoredRow[];
  /** Of the rows that match. */
  total: number;
  /** Of the `locate` row among them, from 0. */
  position?: number;
}

export async function listRows({
  actor,
  plantId,
  ...query
}: RowQuery & { actor: Actor; plantId: string }): Promise<RowPage> {
  requireRole(actor, "viewer", plantId);
  const { table, sort, search = "", filters, offset, limit, locate } = parseInput(rowQuerySchema, query);
  const conditions = [
    ...search
      .split(/\s+/)
      .filter(Boolean)
      .map((word) => contains(wholeRow(table), word)),
    ...filters.flatMap((filter, index) => filterConditions(table, filter, `filters[${index}]`)),
  ];
  const matching = conditions.length > 0 ? sql`AND ${join(conditions, " AND ")}` : empty;
  const order = sql`ORDER BY ${join([...(sort ? sortTerms(table, sort) : []), sql`id`])}`;
  const from = sql`FROM ${quoted(table)} WHERE "plantId" = ${plantId} ${matching}`;
  // Sorting ids alone keeps a page deep in a large table from sorting whole rows on disk.
  const page = sql`AND id = ANY(ARRAY(SELECT id ${from} ${order} LIMIT ${limit} OFFSET ${offset})) ${order}`;
  const [rows, [{ total }], [located]] = await Promise.all([
    selectRows(db(), plantId, table, page),
    queryJson<{ total: number }>(db(), sql`SELECT count(*) AS total ${from}`),
    locate === undefined
      ? []
      : queryJson<{ position: number }>(
          db(),
          sql`SELECT * FROM (SELECT id, row_number() OVER (${order}) - 1 AS position ${from}) ranked WHERE id = ${locate}::bigint`,
        ),
  ]);
  if (total === 0) await getPlant({ actor, plantId });
  return { rows, total, position: located?.position };
}

function columnOf(table: TableName, name: string, path: string): Column {
  const column = own(TABLES[table].columns, name);
  if (!column) throw InputError.at(`${path}.column`, `${TABLES[table].label} has no column "${name}"`);
  return column;
}

/** Text sorts whatever its case, and by the value of a number at its end: J2 comes before J10. */
function sortTerms(
  table: TableName,
  { column, descending }: { column: string; descending: boolean },
): Prisma.Sql[] {
  const name = quoted(column);
  const isText = columnOf(table, column, "sort").type === "text";
  const terms = isText ? [sql`lower(rtrim(${name}, '0123456789'))`, sql`length(${name})`, name] : [name];
  return terms.map((term) => sql`${term} ${descending ? sql`DESC` : empty} NULLS LAST`);
}

function wholeRow(table: TableName): Prisma.Sql {
  return sql`concat_ws(' ', ${join(Object.keys(TABLES[table].columns).map(quoted))})`;
}

function contains(text: Prisma.Sql, part: string): Prisma.Sql {
  return sql`strpos(lower(${text}), lower(${part})) > 0`;
}

function filterConditions(table: TableName, filter: RowFilter, path: string): Prisma.Sql[] {
  const column = columnOf(table, filter.column, path);
  const name = quoted(filter.column);
  const conditions = filter.contains ? [contains(sql`${name}::text`, filter.contains)] : [];
  if (filter.equals === null) conditions.push(sql`${name} IS NULL`);
  for (const [field, operator] of [
    ["equals", sql`=`],
    ["from", sql`>=`],
    ["to", sql`<=`],
  ] as const) {
    const given = filter[field];
    if (given === undefined || given === null || given === "") continue;
    // Any number may bound a column, also one that the column itself could not hold.
    const numeric = typeof given === "number" && isNumeric(column);
    const { value, message } = numeric ? { value: given, message: undefined } : parseCell(column, given);
    if (message !== undefined) throw InputError.at(`${path}.${field}`, message);
    // A day matches every time within it.
    const cell = column.type === "dateTime" ? sql`left(${name}, ${String(value).length}::int)` : name;
    conditions.push(
      sql`${cell} ${operator} ${String(value)}::text::${numeric ? sql`float8` : sqlType(table, filter.column)}`,
    );
  }
  return conditions;
}
