import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { saveScenario } from "@/lib/runs/scenarios/save-scenario.ts";
import { listScenarios } from "@/lib/runs/scenarios/get-scenario.ts";
import { scenarioFieldsSchema, scenarioSchema } from "@/lib/runs/scenarios/scenario.ts";

export const GET = operation(
  {
    id: "listScenarios",
    summary: "List a plant's scenarios, newest first",
    response: z.object({ items: z.array(scenarioSchema) }),
  },
  async ({ actor, params: { plantId } }) => ({ items: await listScenarios({ actor, plantId }) }),
);

export const POST = operation(
  {
    id: "createScenario",
    summary: "Keep a named set of changes, which leaves the plant as it is",
    body: scenarioFieldsSchema,
    status: 201,
    response: scenarioSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return saveScenario({ actor, plantId, fields: await body() });
  },
);
