// Ranges as spreadsheets put them on the clipboard: tabs between cells, quotes around a cell with a line break.
import type { Cell, Column } from "../../plant/tables/column.ts";
import { type DecimalMark, plainNumber } from "./numbers.ts";
import { guardFormula, unguardFormula } from "./text.ts";

export function parseClipboard(text: string): string[][] {
  const field = /(?:"([^"]*(?:""[^"]*)*)"(?=[\t\n])|([^\t\n]*))([\t\n])/g;
  const rows: string[][] = [];
  let row: string[] = [];
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n").matchAll(field)) {
    row.push(unguardFormula(quoted?.replaceAll('""', '"') ?? plain));
    if (end === "\t") continue;
    rows.push(row);
    row = [];
  }
  return rows;
}

export function formatClipboard(rows: string[][]): string {
  const field = (text: string): string => (/^"|[\t\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return rows.map((row) => `${row.map((text) => field(guardFormula(text))).join("\t")}\n`).join("");
}

/** A stored value as text that `readCell` and spreadsheets both read back. */
export function editableText(value: Cell | undefined, column: Column, mark: DecimalMark = "point"): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return plainNumber(value, mark);
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (column.type === "dateTime") return value.replace("T", " ");
  return column.choices?.find((choice) => choice.value === value)?.label ?? value;
}
