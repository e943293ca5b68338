import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import { unitFactor } from "../values/units.ts";
import { splitCostPeriod } from "./heading-words.ts";
import type { MatchedColumn } from "./match-columns.ts";
import { PERIOD_COSTS } from "./match-names.ts";

/** Whether the column's cells mean something else than they would in the table, until an import has worked on them. */
export function needsImport(
  table: TableName,
  { heading, column, form, unit, lacksUnit }: MatchedColumn,
): boolean {
  if (form !== undefined || lacksUnit) return true;
  if (column === null) return false;
  if (unit !== undefined && unitFactor(unit, TABLES[table].columns[column].unit) === undefined) return true;
  return PERIOD_COSTS.includes(column) && Boolean(splitCostPeriod(heading)[1]);
}
