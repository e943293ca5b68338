import type { Cells } from "../../plant/tables/table.ts";
import { splitCostPeriod } from "../tables/heading-words.ts";
import { PERIOD_COSTS } from "../tables/match-names.ts";
import type { Upload } from "./read-upload.ts";

/** A heading such as "Holding cost per month" sets a new plant's cost period, and must agree with any other's. */
export function followCostPeriod(sheets: Upload["tables"], fields: Cells, current?: string): void {
  for (const { reading, preview } of sheets) {
    for (const { heading, column } of reading.columns) {
      const [, period] = PERIOD_COSTS.includes(column ?? "") ? splitCostPeriod(heading) : [];
      if (!period) continue;
      const inForce = fields.costPeriod ?? current ?? (fields.costPeriod = period);
      if (inForce !== period) {
        preview.faults.push(
          `"${heading}" is per ${period}, but this plant's costs are per ${inForce}; change that in its settings, or leave the column out`,
        );
      }
    }
  }
}
