// Which sheet holds which table.
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Sheet } from "../files/sheet.ts";
import { type ColumnMapping, findLayout, holds } from "./find-layout.ts";
import { matchTable, mentionsTable } from "./match-names.ts";

/** In columns: what it counts for that a table's name is part of the sheet's. */
const NAME_WORTH = 1.5;

/** How many of the table's columns the sheet has; 0 if it lacks one that a new row needs. */
function fit(sheet: Sheet, table: TableName, mapping?: ColumnMapping): number {
  const { columns } = findLayout({ ...sheet, rows: sheet.rows.slice(0, 60) }, table, mapping);
  const declared = Object.entries(TABLES[table].columns);
  if (declared.some(([name, { required }]) => required && !holds(columns, name))) return 0;
  // Any grid of figures passes for a cross table of changeovers, so that needs its name to be chosen.
  if (columns.some(({ across }) => across && across !== "date")) return 0.5;
  return (
    declared.filter(([name]) => holds(columns, name)).length +
    columns.filter(({ column, form }) => form && !column).length
  );
}

/** The sheets that could hold a table: those named after it, or else those whose columns fit it best. */
export function sheetsFor(table: TableName, sheets: Sheet[], mapping?: ColumnMapping): Sheet[] {
  const named = sheets.filter(({ name }) => name !== null && matchTable(name) === table);
  if (named.length > 0 || sheets.length === 1) return named.length > 0 ? named : sheets;
  const unnamed = sheets.filter(({ name }) => !matchTable(name ?? ""));
  const fits = unnamed.map((sheet) => fit(sheet, table, mapping));
  const best = Math.max(...fits);
  return unnamed.filter((_, index) => fits[index] === best && (best > 0 || unnamed.length === sheets.length));
}

interface Clues {
  /** Of the sheet and of its file. */
  names: string[];
  mappings: Partial<Record<TableName, ColumnMapping>>;
  /** The table that the planner was looking at. */
  likely?: TableName;
}

/** The table that a sheet holds, by its name or else by its columns. Null when two tables fit alike. */
export function tableFor(sheet: Sheet, { names, mappings, likely }: Clues): TableName | null {
  const fitOf = (table: TableName): number => fit(sheet, table, mappings[table]);
  const suggested = [...names.map(matchTable), likely].filter((table) => table !== undefined);
  const confirmed = suggested.find((table) => fitOf(table) > 0);
  if (confirmed) return confirmed;
  // A sheet called "Stock" with no dates is the products' opening stock rather than a list of counts.
  const score = (table: TableName): number => {
    const columns = fitOf(table);
    return columns > 0 && names.some((name) => mentionsTable(name, table)) ? columns + NAME_WORTH : columns;
  };
  const [best, next] = TABLE_NAMES.map((table) => ({ table, fit: score(table) })).sort(
    (a, b) => b.fit - a.fit,
  );
  const clear = best.fit >= 2 && best.fit > next.fit;
  return clear && !(likely && best.fit < 3) ? best.table : (suggested[0] ?? null);
}
