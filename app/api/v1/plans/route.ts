import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { requirePlanner } from "@/lib/runs/run-row.ts";
import { runSchema } from "@/lib/runs/run.ts";
import { savePlan } from "@/lib/runs/save-plan.ts";
import { idempotencyOf } from "../runs/run-request.ts";
import { IDEMPOTENCY_HEADER, planDocument, problemDocument, runRequestFields } from "../schemas.ts";

const { name, note } = runRequestFields;

export const POST = operation(
  {
    id: "savePlan",
    summary: "Check and cost a plan made elsewhere, and keep it as a finished run",
    headers: IDEMPOTENCY_HEADER,
    body: z.strictObject({ problem: problemDocument, plan: planDocument, name, note }),
    status: 201,
    response: runSchema,
  },
  async ({ actor, request, body }) => {
    requirePlanner(actor, { plantId: null, requestedById: actor.id });
    const fields = await body();
    return savePlan({ ...fields, idempotency: idempotencyOf(request, fields), actor });
  },
);
