// What a sheet of products says about the settings that give its figures their meaning.
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { stockInstant } from "../../plant/position/stock-position.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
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

/**
 * Where an import changes stock that plans take to be from an earlier time: that time, and the present, as cells.
 * Today's figures under the old date would have everything made since counted twice.
 */
export function stockDates(plant: PlantData, changes: RowChange[]): { was: string; now: string } | undefined {
  const stock = new Map(plant.tables.products.map(({ code, initialStock }) => [code, initialStock]));
  const changesStock = changes.some(
    (change) =>
      change.action === "put" &&
      change.table === "products" &&
      change.values.initialStock !== undefined &&
      change.values.initialStock !== stock.get(String(change.values.code)),
  );
  if (!changesStock) return undefined;
  const clock = new PlantClock(plant.settings.timeZone);
  const start = planningInstant(plant).getTime();
  const was = stockInstant({ ...plant, clock, start });
  const counted = plant.tables.stockCounts.length > 0;
  return was < start || counted ? { was: clock.cell(was), now: clock.cell(start) } : undefined;
}
