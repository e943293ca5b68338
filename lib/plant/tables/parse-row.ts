// Checking and identifying rows against their declarations.
import type { Cell, Column } from "./column.ts";
import type { CellIssue, Cells, Columns } from "./table.ts";
import { TABLES, type TableName } from "./tables.ts";

export type ParsedCell = { value: Cell; message?: undefined } | { value?: undefined; message: string };

/** The stored form of a typed value. Undefined, null and empty text are all blank. */
export function parseCell(column: Column, input: unknown): ParsedCell {
  if (input === undefined || input === null || (typeof input === "string" && input.trim() === "")) {
    return column.required ? { message: "is required" } : { value: column.default };
  }
  const result = column.schema.safeParse(input);
  return result.success ? { value: result.data } : { message: result.error.issues[0].message };
}

export interface ParsedRow {
  /** Whole only where there are no issues. */
  row: Cells;
  issues: CellIssue[];
}

/** Columns that `input` leaves out keep their value in `base`, or are blank. */
export function parseCells(columns: Columns, input: Record<string, unknown>, base?: Cells): ParsedRow {
  const row: Cells = {};
  const issues: CellIssue[] = [];
  for (const column in input) {
    if (!Object.hasOwn(columns, column)) issues.push({ column, message: "is not a known column" });
  }
  for (const column in columns) {
    if (base && input[column] === undefined) {
      row[column] = base[column];
      continue;
    }
    const { value, message } = parseCell(columns[column], input[column]);
    row[column] = value ?? null;
    if (message !== undefined) issues.push({ column, message });
  }
  return { row, issues };
}

/** As `parseCells`, with the table's rules across cells. */
export function parseRow(table: TableName, input: Record<string, unknown>, base?: Cells): ParsedRow {
  const parsed = parseCells(TABLES[table].columns, input, base);
  const issue = parsed.issues.length === 0 ? TABLES[table].check?.(parsed.row) : undefined;
  if (issue) parsed.issues.push(issue);
  return parsed;
}

/** The key cells of a row, in their stored form. */
export function keyOf(table: TableName, row: Record<string, unknown>): Cells {
  const { key, columns } = TABLES[table];
  return Object.fromEntries(
    key.map((column) => [column, parseCell(columns[column], row[column]).value ?? null]),
  );
}

/** Equal for two rows in stored form exactly when they have the same key. */
export function keyText(table: TableName, row: Cells): string {
  return TABLES[table].key.map((column) => row[column] ?? "").join("\n");
}

/** A row as a sentence names it: `routing step "A, 2, M1"`. */
export function describeRow(table: TableName, row: Cells): string {
  const { key, columns, noun } = TABLES[table];
  const cells = key
    .filter((column) => row[column] !== null && row[column] !== undefined)
    .map((column) =>
      columns[column].type === "dateTime" ? String(row[column]).replace("T", " ") : row[column],
    );
  return `${noun} "${cells.join(", ")}"`;
}

export function sameRow(table: TableName, a: Cells, b: Cells): boolean {
  for (const column in TABLES[table].columns) if (a[column] !== b[column]) return false;
  return true;
}
