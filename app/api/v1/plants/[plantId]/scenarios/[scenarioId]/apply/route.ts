import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { seenVersion } from "@/app/api/v1/schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { applyScenario } from "@/lib/runs/scenarios/apply-scenario.ts";
import { scenarioSchema } from "@/lib/runs/scenarios/scenario.ts";

export const POST = operation(
  {
    id: "applyScenario",
    summary: "Make a scenario's changes to the plant, all or nothing",
    description: "409 if it has been applied already.",
    body: z.strictObject({ version: seenVersion }),
    response: scenarioSchema,
  },
  async ({ actor, params: { plantId, scenarioId }, body }) => {
    requireRole(actor, "planner", plantId);
    return applyScenario({ actor, plantId, scenarioId, ...(await body()) });
  },
);
