import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { accepted, idempotencyOf } from "@/app/api/v1/runs/run-request.ts";
import { IDEMPOTENCY_HEADER, planDocument, problemDocument, runRequestFields } from "@/app/api/v1/schemas.ts";
import { adjustPlan } from "@/lib/runs/adjusting/adjust-plan.ts";
import { getRun } from "@/lib/runs/get-run.ts";
import { requirePlanner } from "@/lib/runs/run-row.ts";
import { runSchema } from "@/lib/runs/run.ts";

const { note, seconds } = runRequestFields;

export const POST = operation(
  {
    id: "adjustPlan",
    summary: "Make a new run of a plan that was changed by hand",
    description:
      "`problem` is the run's own with other pins; leave it out to keep them. With `seconds`, the run searches around the pins. Without, it is the plan as sent, checked and costed, and is already done.",
    headers: IDEMPOTENCY_HEADER,
    body: z.strictObject({
      plan: planDocument,
      problem: problemDocument.optional(),
      seconds: seconds.unwrap().optional(),
      note,
    }),
    status: 202,
    response: runSchema,
  },
  async ({ actor, params: { runId }, request, body }) => {
    requirePlanner(actor, await getRun({ actor, runId }));
    const fields = await body();
    const idempotency = idempotencyOf(request, ["adjustment", runId, fields]);
    return accepted(await adjustPlan({ ...fields, actor, runId, idempotency }));
  },
);
