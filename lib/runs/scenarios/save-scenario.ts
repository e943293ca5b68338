import { isDeepStrictEqual } from "node:util";
import { requireRole } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { parseInput } from "../../engines/input-error.ts";
import { countRenames } from "../../plant/identity/rename-store.ts";
import { editPlant } from "../../plant/plants/edit-plant.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { AppError } from "../../runtime/app-error.ts";
import type { Prisma } from "../../runtime/database.ts";
import { getScenario, MOST_SCENARIOS, requireOpen, type ScenarioOptions } from "./get-scenario.ts";
import { historyFor, resolveScenario } from "./resolve-scenario.ts";
import { scenarioFieldsSchema, scenarioFrom, type Scenario } from "./scenario.ts";

export interface SaveScenarioOptions extends Omit<ScenarioOptions, "scenarioId"> {
  /** The scenario to change, as the caller saw it. Absent: a new one. */
  existing?: { scenarioId: string; version: number };
  fields: unknown;
}

/** New changes must fit the plant's data as it is now. The data itself is not touched. */
export async function saveScenario({
  actor,
  plantId,
  existing,
  fields,
}: SaveScenarioOptions): Promise<Scenario> {
  requireRole(actor, "planner", plantId);
  const { name, changes } = parseInput(scenarioFieldsSchema, fields);
  return editPlant({ plantId }, async ({ database: transaction }) => {
    const before =
      existing && (await getScenario({ actor, plantId, scenarioId: existing.scenarioId }, transaction));
    if (before) requireOpen(before, existing.version);
    else if ((await transaction.scenario.count({ where: { plantId } })) >= MOST_SCENARIOS) {
      throw new AppError("limit", `A plant can have ${MOST_SCENARIOS} scenarios. Delete one first.`);
    }
    // Changes that the plant has outgrown must not keep a planner from taking them out, one at a time.
    if (changes.some((change) => !before?.changes.some((known) => isDeepStrictEqual(known, change)))) {
      resolveScenario(
        await loadPlantData({ actor, plantId, transaction, history: historyFor(changes) }),
        changes,
      );
    }
    const renames = await countRenames(plantId, transaction);
    const data = { name, changes: changes as Prisma.InputJsonArray, renames };
    const row = before
      ? await transaction.scenario.update({
          where: { id: before.id },
          data: { ...data, version: before.version + 1 },
        })
      : await transaction.scenario.create({ data: { ...data, plantId, createdByName: actor.name } });
    const parameters = { name, isNew: !before };
    await recordAudit({ actor, plantId, action: "scenario.save", parameters }, transaction);
    return scenarioFrom(row);
  });
}
