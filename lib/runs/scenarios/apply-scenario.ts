import { requireRole } from "../../access/actor.ts";
import { describeAction } from "../../access/audit-words.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { editPlant } from "../../plant/plants/edit-plant.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { updatePlant } from "../../plant/plants/update-plant.ts";
import { changeRows } from "../../plant/rows/change-rows.ts";
import { getScenario, requireOpen, type ScenarioOptions } from "./get-scenario.ts";
import { historyFor, resolveScenario } from "./resolve-scenario.ts";
import { scenarioFrom, type Scenario } from "./scenario.ts";

/** Makes the scenario's changes to the plant itself: all of them or none, and only once. */
export async function applyScenario({
  version,
  ...options
}: ScenarioOptions & { version: number }): Promise<Scenario> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  return editPlant({ plantId }, async ({ database: transaction }) => {
    const scenario = await getScenario(options, transaction);
    requireOpen(scenario, version);
    const { steps } = resolveScenario(
      await loadPlantData({ actor, plantId, transaction, history: historyFor(scenario.changes) }),
      scenario.changes,
    );
    const parameters = { name: scenario.name };
    for (const { rows, settings } of steps) {
      await changeRows({
        actor,
        plantId,
        transaction,
        changes: rows,
        reason: describeAction("scenario.apply", parameters),
      });
      await updatePlant({ actor, plantId, transaction, settings });
    }
    await recordAudit({ actor, plantId, action: "scenario.apply", parameters }, transaction);
    return scenarioFrom(
      await transaction.scenario.update({ where: { id: scenario.id }, data: { appliedAt: new Date() } }),
    );
  });
}
