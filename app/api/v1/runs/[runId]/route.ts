import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { planDocument } from "@/app/api/v1/schemas.ts";
import { deleteRun } from "@/lib/runs/delete-run.ts";
import { getRunPlan } from "@/lib/runs/get-run.ts";
import { curvePointSchema, runSchema } from "@/lib/runs/run.ts";

export const GET = operation(
  {
    id: "getRun",
    summary: "Get a run, with its best plan so far and its progress curve",
    response: runSchema.extend({ plan: planDocument.nullable(), curve: z.array(curvePointSchema) }),
  },
  async ({ actor, params }) => {
    const { run, plan, curve } = await getRunPlan({ actor, runId: params.runId });
    return { ...run, plan, curve };
  },
);

export const DELETE = operation(
  {
    id: "deleteRun",
    summary: "Delete a finished run with its documents",
    description:
      "409 if it has not ended, if it was ever published, or if a published plan was made from it.",
  },
  ({ actor, params: { runId } }) => deleteRun({ actor, runId }),
);
