// What reading a sheet gives. Browser-safe.
import type { CellIssue, Cells } from "../../plant/tables/table.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Question } from "../question.ts";
import { columnLetters } from "../values/cell.ts";
import { quote } from "../values/text.ts";
import type { FileColumn } from "./match-columns.ts";

export interface CellFault {
  /** The column of the table, if the fault is in one cell. */
  column?: string;
  /** What the cell holds, where it could not be read. */
  text?: string;
  message: string;
}

export interface ReadRow {
  /** As a spreadsheet shows it. A row of a cross table gives several. */
  number: number;
  /** In a cross table, the column of the file that this row comes from. */
  source?: FileColumn;
  /** The file's columns only, in their stored form. A cell with a fault is left out. */
  values: Cells;
  /** Of an order whose quantity is the outstanding one: the whole, where the file gives that too. */
  ordered?: number;
  faults: CellFault[];
}

export interface TableReading {
  table: TableName;
  sheet: string | null;
  headerRow: number;
  columns: (FileColumn & { samples: string[] })[];
  /** What must be settled before any row can be read. */
  faults: string[];
  questions: Question[];
  /** What was left out or concluded, which the person should be able to check. */
  notes: string[];
  rows: ReadRow[];
}

/** `sheet "Orders", row 12, column C (Due)`. */
export function describePlace(
  sheet: string | null,
  row?: number,
  column?: Pick<FileColumn, "index" | "heading">,
): string {
  const parts = [
    sheet !== null && `sheet ${quote(sheet)}`,
    row !== undefined && `row ${row}`,
    column && `column ${columnLetters(column.index)}${column.heading && ` (${column.heading.slice(0, 40)})`}`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** The column of the file that a row took a value from. */
export function sourceOf(
  { columns }: TableReading,
  row: ReadRow,
  name: string | undefined,
): FileColumn | undefined {
  if (name === undefined) return row.source;
  if (row.source && [row.source.column, row.source.across].includes(name)) return row.source;
  return columns.find(({ column }) => column === name);
}

/** A table's own rules as whole sentences. */
export function ruleFaults(table: TableName, issues: CellIssue[]): CellFault[] {
  return issues.map(({ column, message }) => ({
    column,
    message: `${TABLES[table].columns[column].label} ${message}`,
  }));
}
