import type { Actor } from "../../access/actor.ts";
import { withStockCounted } from "../../plant/ledger/with-stock-counted.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { type Download, downloadOf } from "./download.ts";
import { plantSheets } from "./plant-sheets.ts";

/** One workbook with the settings and every table. Importing it gives the same plant. */
export async function exportPlant({ actor, plantId }: { actor: Actor; plantId: string }): Promise<Download> {
  const data = withStockCounted(await loadPlantData({ actor, plantId, history: true }));
  return downloadOf(data.name, plantSheets(data));
}
