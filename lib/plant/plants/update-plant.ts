import { requireRole, type Actor } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { parseInput } from "../../engines/input-error.ts";
import { parseSettings, SETTINGS } from "../tables/settings.ts";
import type { Cells } from "../tables/table.ts";
import { editPlant, type EditOptions } from "./edit-plant.ts";
import { getPlant, plantFrom, type Plant } from "./get-plant.ts";
import { plantFieldsSchema, type PlantFields } from "./plant-fields.ts";

export interface UpdatePlantOptions extends EditOptions, Partial<PlantFields> {
  actor: Actor;
}

/** Changes the name, the description and the settings that are given; the rest stay. */
export async function updatePlant({
  actor,
  plantId,
  revision,
  transaction,
  ...fields
}: UpdatePlantOptions): Promise<Plant> {
  requireRole(actor, "planner", plantId);
  const given = parseInput(plantFieldsSchema.partial(), fields);
  return editPlant({ plantId, revision, transaction }, async ({ database, version }) => {
    const plant = await getPlant({ actor, plantId, transaction: database });
    const { name = plant.name, description = plant.description } = given;
    const settings = parseSettings(given.settings ?? {}, plant.settings);
    const before: Cells = { name: plant.name, description: plant.description, ...plant.settings };
    const after: Cells = { name, description, ...settings };
    const changed = Object.keys(after).filter((key) => after[key] !== before[key]);
    if (changed.length === 0) return plant;
    const stored = await database.plant.update({
      where: { id: plantId },
      data: { name, description, settings, revision: version },
    });
    const parameters = { fields: changed.map((key) => SETTINGS[key]?.label.toLowerCase() ?? key) };
    const details = Object.fromEntries(
      changed.map((key) => [key, { before: before[key], after: after[key] }]),
    );
    await recordAudit({ actor, plantId, action: "plant.update", parameters, details }, database);
    return plantFrom(stored);
  });
}
