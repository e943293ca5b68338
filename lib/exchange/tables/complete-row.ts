// Rows made of cells that `readCell` has checked already. Checking them again would triple an import's time.
import { keyText, type ParsedRow, parseRow } from "../../plant/tables/parse-row.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";

const BLANK_ROWS = new Map(TABLE_NAMES.map((table) => [table, parseRow(table, {}).row]));
const REQUIRED = new Map(
  TABLE_NAMES.map((table) => [
    table,
    Object.keys(TABLES[table].columns).filter((name) => TABLES[table].columns[name].required),
  ]),
);

export function keyTextOf(table: TableName, values: Cells): string {
  const [key, blank]: Cells[] = [{}, BLANK_ROWS.get(table)!];
  for (const name of TABLES[table].key) key[name] = values[name] === undefined ? blank[name] : values[name];
  return keyText(table, key);
}

/** What `parseRow` gives for these values: the other columns from `base` or by default, and the table's rules. */
export function completeRow(table: TableName, values: Cells, base?: Cells): ParsedRow {
  const { check } = TABLES[table];
  const row = { ...(base ?? BLANK_ROWS.get(table)), ...values };
  const lacking = REQUIRED.get(table)!.filter((column) => row[column] === null);
  const issues = lacking.map((column) => ({ column, message: "is required" }));
  const broken = issues.length === 0 ? check?.(row) : undefined;
  return { row, issues: broken ? [broken] : issues };
}
