import { requireRole } from "../../access/actor.ts";
import { db, type Database } from "../../runtime/database.ts";
import type { PlantData, PlantTables } from "../plant-data.ts";
import { selectValues } from "../rows/row-store.ts";
import { TABLE_NAMES, type TableName } from "../tables/tables.ts";
import { getPlant, type GetPlantOptions } from "./get-plant.ts";

export interface LoadPlantDataOptions extends GetPlantOptions {
  /** Leaves the other tables empty. */
  only?: readonly TableName[];
}

/** The plant as it was at one moment, whatever others are saving. */
export async function loadPlantData({
  actor,
  plantId,
  transaction,
  only = TABLE_NAMES,
}: LoadPlantDataOptions): Promise<PlantData & { revision: number }> {
  requireRole(actor, "viewer", plantId);
  const load = async (database: Database): Promise<PlantData & { revision: number }> => {
    const { name, description, settings, revision } = await getPlant({
      actor,
      plantId,
      transaction: database,
    });
    const tables: Record<string, unknown> = {};
    for (const table of TABLE_NAMES)
      tables[table] = only.includes(table) ? await selectValues(database, plantId, table) : [];
    return { name, description, settings, revision, tables: tables as PlantTables };
  };
  return transaction ? load(transaction) : db().$transaction(load, { isolationLevel: "RepeatableRead" });
}
