import { operation } from "@/app/api/operation.ts";
import { accepted, idempotencyOf } from "@/app/api/v1/runs/run-request.ts";
import { IDEMPOTENCY_HEADER } from "@/app/api/v1/schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { replanPlant, replanRequestSchema } from "@/lib/runs/replan/replan-plant.ts";
import { runSchema } from "@/lib/runs/run.ts";

export const POST = operation(
  {
    id: "replanPlant",
    summary: "Queue a run that starts from the level's published plan",
    description: "With no news, the run is the published plan again, and is already done.",
    headers: IDEMPOTENCY_HEADER,
    body: replanRequestSchema,
    status: 202,
    response: runSchema,
  },
  async ({ actor, params: { plantId }, request, body }) => {
    requireRole(actor, "planner", plantId);
    const fields = await body();
    const idempotency = idempotencyOf(request, ["replan", plantId, fields]);
    return accepted(await replanPlant({ actor, plantId, request: fields, idempotency }));
  },
);
