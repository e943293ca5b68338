import { requireRole } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { db } from "../../runtime/database.ts";
import { getScenario, type ScenarioOptions } from "./get-scenario.ts";

/** Its runs stay in the history. */
export async function deleteScenario(options: ScenarioOptions): Promise<void> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  await db().$transaction(async (transaction) => {
    const { id, name } = await getScenario(options, transaction);
    await transaction.scenario.deleteMany({ where: { id } });
    await recordAudit({ actor, plantId, action: "scenario.delete", parameters: { name } }, transaction);
  });
}
