// Set-based SQL over any declared table. Names come only from the declarations; users' values are always parameters.
import { Prisma, type Database } from "../../runtime/database.ts";
import type { ColumnType } from "../tables/column.ts";
import type { Cells } from "../tables/table.ts";
import { TABLES, type TableName } from "../tables/tables.ts";
import type { StoredRow } from "./row-change.ts";

const { sql, raw, join } = Prisma;

const SQL_TYPES: Record<ColumnType, string> = {
  text: "text",
  choice: "text",
  time: "text",
  dateTime: "text",
  date: "date",
  number: "float8",
  integer: "int",
  boolean: "boolean",
};

/** Bounds the memory of one statement. */
export const ROWS_AT_ONCE = 20_000;

export function quoted(name: string): Prisma.Sql {
  return raw(`"${name}"`);
}

export function sqlType(table: TableName, column: string): Prisma.Sql {
  return raw(SQL_TYPES[TABLES[table].columns[column].type]);
}

function columnNames(table: TableName): string[] {
  return Object.keys(TABLES[table].columns);
}

/** Rows cross as one JSON text, which is several times quicker than the client's own row mapping. */
export async function queryJson<Result>(database: Database, query: Prisma.Sql): Promise<Result[]> {
  const [{ rows }] = await database.$queryRaw<
    { rows: string | null }[]
  >`SELECT json_agg(found)::text AS rows FROM (${query}) found`;
  return JSON.parse(rows ?? "[]") as Result[];
}

export function selectRows(
  database: Database,
  plantId: string,
  table: TableName,
  rest: Prisma.Sql = sql`ORDER BY id`,
): Promise<StoredRow[]> {
  const columns = join(["id", "version", ...columnNames(table)].map(quoted));
  return queryJson(
    database,
    sql`SELECT ${columns} FROM ${quoted(table)} WHERE "plantId" = ${plantId} ${rest}`,
  );
}

/** Without id and version. */
export function selectValues(
  database: Database,
  plantId: string,
  table: TableName,
  rest: Prisma.Sql = sql`ORDER BY id`,
): Promise<Cells[]> {
  const columns = join(columnNames(table).map(quoted));
  return queryJson(
    database,
    sql`SELECT ${columns} FROM ${quoted(table)} WHERE "plantId" = ${plantId} ${rest}`,
  );
}

/** At least the rows with these keys, which must be in stored form. */
export function selectByKeys(
  database: Database,
  plantId: string,
  table: TableName,
  keys: readonly Cells[],
): Promise<StoredRow[]> {
  const { key, columns } = TABLES[table];
  const column = key.find((name) => columns[name].required)!;
  const values = [...new Set(keys.map((cells) => cells[column]))].filter((value) => value !== null);
  if (values.length > ROWS_AT_ONCE) return selectRows(database, plantId, table);
  return selectRows(
    database,
    plantId,
    table,
    sql`AND ${quoted(column)} = ANY(${values}::text[]::${sqlType(table, column)}[]) ORDER BY id`,
  );
}

export interface Write {
  database: Database;
  plantId: string;
  version: number;
}

function* batches(table: TableName, rows: readonly Cells[]): Generator<Prisma.Sql> {
  const types = join(columnNames(table).map((column) => sql`${quoted(column)} ${sqlType(table, column)}`));
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
    const json = JSON.stringify(rows.slice(first, first + ROWS_AT_ONCE));
    yield sql`json_to_recordset(${json}::text::json) AS given(id bigint, ${types})`;
  }
}

export async function insertRows(
  { database, plantId, version }: Write,
  table: TableName,
  rows: readonly Cells[],
): Promise<void> {
  const columns = join(columnNames(table).map(quoted));
  for (const given of batches(table, rows)) {
    await database.$executeRaw`INSERT INTO ${quoted(table)} ("plantId", version, ${columns}) SELECT ${plantId}, ${version}::int, ${columns} FROM ${given}`;
  }
  // Without fresh statistics, PostgreSQL may check each reference to these rows by reading them all.
  if (rows.length >= 1000) await database.$executeRaw`ANALYZE (SKIP_LOCKED) ${quoted(table)}`;
}

/** Each row carries its `id`. */
export async function updateRows(
  { database, version }: Write,
  table: TableName,
  rows: readonly Cells[],
): Promise<void> {
  const assignments = join(
    columnNames(table).map((column) => sql`${quoted(column)} = given.${quoted(column)}`),
  );
  for (const given of batches(table, rows)) {
    await database.$executeRaw`UPDATE ${quoted(table)} stored SET version = ${version}::int, ${assignments} FROM ${given} WHERE stored.id = given.id`;
  }
}

export async function deleteRows(
  { database }: Write,
  table: TableName,
  rows: readonly StoredRow[],
): Promise<void> {
  await database.$executeRaw`DELETE FROM ${quoted(table)} WHERE id = ANY(${rows.map((row) => String(row.id))}::text[]::bigint[])`;
}
