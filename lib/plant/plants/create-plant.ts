import { requireRole, type Actor } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { parseInput } from "../../engines/input-error.ts";
import { db, type Database } from "../../runtime/database.ts";
import type { PlantDraft } from "../plant-data.ts";
import type { RowChange } from "../rows/row-change.ts";
import { writeChanges } from "../rows/write-changes.ts";
import { NEW_PLANT_SETTINGS, parseSettings } from "../tables/settings.ts";
import { TABLE_NAMES } from "../tables/tables.ts";
import { plantFrom, type Plant } from "./get-plant.ts";
import { plantFieldsSchema, type PlantFields } from "./plant-fields.ts";

export interface CreatePlantOptions extends PlantFields {
  actor: Actor;
  /** Its first rows. If one is refused, no plant is made. */
  tables?: PlantDraft["tables"];
  /** Ignored, so that a `PlantData` can be given whole: lines are posted from the rows. */
  ledger?: unknown;
  transaction?: Database;
}

export async function createPlant({
  actor,
  tables = {},
  ledger: _ledger,
  transaction,
  ...fields
}: CreatePlantOptions): Promise<Plant> {
  requireRole(actor, "planner");
  const { name, description, settings: given = {} } = parseInput(plantFieldsSchema, fields);
  const settings = parseSettings({ ...NEW_PLANT_SETTINGS, ...given });
  const changes = TABLE_NAMES.flatMap((table) =>
    (tables[table] ?? []).map((values): RowChange => ({ action: "add", table, values })),
  );
  const create = async (database: Database): Promise<Plant> => {
    const stored = await database.plant.create({ data: { name, description, settings } });
    await writeChanges({ database, plantId: stored.id, version: stored.revision }, changes);
    await recordAudit({ actor, plantId: stored.id, action: "plant.create", parameters: { name } }, database);
    return plantFrom(stored);
  };
  return transaction ? create(transaction) : db().$transaction(create);
}
