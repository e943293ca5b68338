import { examplePlant } from "../../plant/examples/example-plant.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import { type Download, downloadOf, type FileFormat } from "./download.ts";
import { plantSheets, tableSheet } from "./plant-sheets.ts";

/** The headings to fill in, of one table or of a whole plant. */
export function exportTemplate({
  table,
  ...format
}: FileFormat & { table: TableName | "plant" }): Promise<Download> {
  if (table === "plant") return downloadOf("Plant template", plantSheets());
  return downloadOf(`${TABLES[table].label} (template)`, [tableSheet(table, [])], format);
}

/** The example that feeds all four levels, with its dates laid out from `now`. */
export function exampleWorkbook(now: Date = new Date()): Promise<Download> {
  return downloadOf("Paint works", plantSheets(examplePlant("workshop", now)));
}
