import { operation, pageSchema } from "@/app/api/operation.ts";
import { idempotencyOf } from "@/app/api/v1/runs/run-request.ts";
import { IDEMPOTENCY_HEADER } from "@/app/api/v1/schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { listSweeps, sweepQuerySchema } from "@/lib/runs/scenarios/get-sweep.ts";
import { startSweep } from "@/lib/runs/scenarios/start-sweep.ts";
import { sweepRequestSchema, sweepSchema } from "@/lib/runs/scenarios/sweep.ts";

export const GET = operation(
  {
    id: "listSweeps",
    summary: "List a plant's sweeps, newest first",
    query: sweepQuerySchema,
    response: pageSchema(sweepSchema),
  },
  ({ actor, params: { plantId }, query }) => listSweeps({ ...query, actor, plantId }),
);

export const POST = operation(
  {
    id: "startSweep",
    summary: "Queue one run for each value of a variable",
    headers: IDEMPOTENCY_HEADER,
    body: sweepRequestSchema,
    status: 202,
    response: sweepSchema,
  },
  async ({ actor, params: { plantId }, request, body }) => {
    requireRole(actor, "planner", plantId);
    const fields = await body();
    const idempotency = idempotencyOf(request, ["sweep", plantId, fields]);
    return startSweep({ actor, plantId, request: fields, idempotency });
  },
);
