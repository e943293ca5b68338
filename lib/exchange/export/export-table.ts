import type { Actor } from "../../access/actor.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import { type Download, downloadOf, type FileFormat } from "./download.ts";
import { tableSheet } from "./plant-sheets.ts";

export interface ExportTableOptions extends FileFormat {
  actor: Actor;
  plantId: string;
  table: TableName;
}

export async function exportTable({
  actor,
  plantId,
  table,
  ...format
}: ExportTableOptions): Promise<Download> {
  const { name, tables } = await loadPlantData({ actor, plantId, only: [table] });
  return downloadOf(`${TABLES[table].label} (${name})`, [tableSheet(table, tables[table])], format);
}
