import type { Actor } from "../../access/actor.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { TABLE_NAMES } from "../../plant/tables/tables.ts";
import { type Download, downloadOf } from "./download.ts";
import { plantSheets } from "./plant-sheets.ts";

/** One workbook with the settings and every table. Importing it gives the same plant. */
export async function exportPlant({ actor, plantId }: { actor: Actor; plantId: string }): Promise<Download> {
  const data = await loadPlantData({ actor, plantId, only: TABLE_NAMES });
  return downloadOf(data.name, plantSheets(data));
}
