import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { accepted, runOptions } from "@/app/api/v1/runs/run-request.ts";
import { IDEMPOTENCY_HEADER, runRequestFields } from "@/app/api/v1/schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { planPlant } from "@/lib/runs/plan-plant.ts";
import { runSchema } from "@/lib/runs/run.ts";

export const POST = operation(
  {
    id: "planPlant",
    summary: "Queue a run on a snapshot of the plant at one level",
    headers: IDEMPOTENCY_HEADER,
    body: z.strictObject({ kind: z.enum(KINDS), ...runRequestFields }),
    status: 202,
    response: runSchema,
  },
  async ({ actor, params: { plantId }, request, body }) => {
    requireRole(actor, "planner", plantId);
    const { kind, ...fields } = await body();
    return accepted(
      await planPlant({ actor, plantId, kind, ...runOptions(request, [plantId, kind], fields) }),
    );
  },
);
