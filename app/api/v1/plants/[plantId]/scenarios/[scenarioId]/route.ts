import { operation } from "@/app/api/operation.ts";
import { seenVersion } from "@/app/api/v1/schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { deleteScenario } from "@/lib/runs/scenarios/delete-scenario.ts";
import { saveScenario } from "@/lib/runs/scenarios/save-scenario.ts";
import { getScenario } from "@/lib/runs/scenarios/get-scenario.ts";
import { scenarioFieldsSchema, scenarioSchema } from "@/lib/runs/scenarios/scenario.ts";

export const GET = operation(
  { id: "getScenario", summary: "Get a scenario", response: scenarioSchema },
  ({ actor, params: { plantId, scenarioId } }) => getScenario({ actor, plantId, scenarioId }),
);

export const PUT = operation(
  {
    id: "replaceScenario",
    summary: "Replace a scenario's name and changes",
    body: scenarioFieldsSchema.extend({
      changes: scenarioFieldsSchema.shape.changes.unwrap(),
      version: seenVersion,
    }),
    response: scenarioSchema,
  },
  async ({ actor, params: { plantId, scenarioId }, body }) => {
    requireRole(actor, "planner", plantId);
    const { version, ...fields } = await body();
    return saveScenario({ actor, plantId, existing: { scenarioId, version }, fields });
  },
);

export const DELETE = operation(
  { id: "deleteScenario", summary: "Delete a scenario; its runs stay" },
  ({ actor, params: { plantId, scenarioId } }) => deleteScenario({ actor, plantId, scenarioId }),
);
