import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { idempotencyOf } from "@/app/api/v1/runs/run-request.ts";
import { IDEMPOTENCY_HEADER } from "@/app/api/v1/schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { listTrials } from "@/lib/runs/scenarios/get-scenario.ts";
import { planScenario, trialRequestSchema } from "@/lib/runs/scenarios/plan-scenario.ts";
import { trialSchema } from "@/lib/runs/scenarios/scenario.ts";

export const GET = operation(
  {
    id: "listTrials",
    summary: "List the last ten times that a scenario was planned, newest first",
    response: z.object({ items: z.array(trialSchema) }),
  },
  async ({ actor, params: { plantId, scenarioId } }) => ({
    items: await listTrials({ actor, plantId, scenarioId }),
  }),
);

export const POST = operation(
  {
    id: "planScenario",
    summary: "Queue two runs: one with the scenario's changes, and its base without them",
    description: "Where the level has a published plan, both are replans of it.",
    headers: IDEMPOTENCY_HEADER,
    body: trialRequestSchema,
    status: 202,
    response: trialSchema,
  },
  async ({ actor, params: { plantId, scenarioId }, request, body }) => {
    requireRole(actor, "planner", plantId);
    const fields = await body();
    const idempotency = idempotencyOf(request, ["trial", scenarioId, fields]);
    return planScenario({ actor, plantId, scenarioId, request: fields, idempotency });
  },
);
