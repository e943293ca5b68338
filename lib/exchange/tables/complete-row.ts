// Rows made of cells that `readCell` has checked already. Checking them again would triple an import's time.
import { keyText, type ParsedRow, parseRow } from "../../plant/tables/parse-row.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";

const BLANK_ROWS = new Map(TABLE_NAMES.map((table) => [table, parseRow(table, {}).row]));

export function keyTextOf(table: TableName, values: Cells): string {
  return keyText(table, { ...BLANK_ROWS.get(table), ...values });
}

/** What `parseRow` gives for these values: the other columns from `base` or by default, and the table's rules. */
export function completeRow(table: TableName, values: Cells, base?: Cells): ParsedRow {
  const { columns, check } = TABLES[table];
  const row = { ...(base ?? BLANK_ROWS.get(table)), ...values };
  const lacking = Object.keys(columns).filter((column) => row[column] === null && columns[column].required);
  const issues = lacking.map((column) => ({ column, message: "is required" }));
  const broken = issues.length === 0 ? check?.(row) : undefined;
  return { row, issues: broken ? [broken] : issues };
}
