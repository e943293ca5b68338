import { splitCostPeriod } from "./heading-words.ts";
import type { FileColumn } from "./match-columns.ts";
import { PERIOD_COSTS } from "./match-names.ts";

/** Whether the column's cells mean something else than they would in the table, until an import has worked on them. */
export function needsImport({ heading, column, form }: FileColumn): boolean {
  return form !== undefined || (PERIOD_COSTS.includes(column ?? "") && Boolean(splitCostPeriod(heading)[1]));
}
