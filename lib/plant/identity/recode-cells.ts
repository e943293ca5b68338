import type { Cells } from "../tables/table.ts";
import { REFERENCES, TABLES, type TableName } from "../tables/tables.ts";
import type { Recode } from "./renames.ts";

/** The columns that hold a row's code, with that row's table. A changeover's may name a setup group instead. */
function codeColumns(table: TableName): [column: string, target: TableName][] {
  const columns = REFERENCES.filter((reference) => reference.table === table).map(
    ({ column, target }): [string, TableName] => [column, target],
  );
  if (table === "changeovers") columns.push(["from", "products"], ["to", "products"]);
  return "code" in TABLES[table].columns ? [["code", table], ...columns] : columns;
}

/** Gives some cells of a row of the table with other codes: its own, and those that it refers to. */
export function cellRecoder(
  table: TableName,
  recode: Recode,
): <Some extends Partial<Cells>>(cells: Some) => Some {
  const columns = codeColumns(table);
  return (cells) => {
    const changed = columns.flatMap(([column, target]) => {
      const code = cells[column];
      return typeof code === "string" && recode(target, code) !== code
        ? [[column, recode(target, code)]]
        : [];
    });
    return changed.length === 0 ? cells : { ...cells, ...Object.fromEntries(changed) };
  };
}
