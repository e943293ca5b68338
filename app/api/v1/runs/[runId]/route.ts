import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { planDocument } from "@/app/api/v1/schemas.ts";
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
