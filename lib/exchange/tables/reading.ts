// What reading a sheet gives. Browser-safe.
import type { CellIssue, Cells } from "../../plant/tables/table.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Question } from "../question.ts";
import type { SheetQuestion } from "../sheet-question.ts";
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
  /** Of an order or a purchase: what is still to come, where the file does not say what was ordered. */
  outstanding?: number;
  faults: CellFault[];
}

export interface TableReading {
  table: TableName;
  sheet: string | null;
  headerRow: number;
  /** `samples` are a taste of a column's cells, and `values` some more to choose rows by. */
  columns: (FileColumn & { samples: string[]; values: string[] })[];
  /** About the file as a whole. */
  questions: Question[];
  sheetQuestions: SheetQuestion[];
  /** What was left out or concluded, which the person should be able to check. */
  notes: string[];
  /** None while a question about the sheet must wait for its answer. */
  rows: ReadRow[];
  /** The products that a bill marks as never stocked. */
  phantoms: string[];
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
  return columns.find(({ column, form }) => column === name || form === name);
}

/** A table's own rules as whole sentences. */
export function ruleFaults(table: TableName, issues: CellIssue[]): CellFault[] {
  return issues.map(({ column, message }) => ({
    column,
    message: `${TABLES[table].columns[column].label} ${message}`,
  }));
}
