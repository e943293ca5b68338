import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { evaluatePlan } from "@/lib/engines/documents.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { runSchema } from "@/lib/runs/run.ts";
import { AppError } from "@/lib/runtime/app-error.ts";

export const GET = operation(
  {
    id: "getEvaluation",
    summary: "Get what a run's plan amounts to: KPIs, broken rules and the level's own detail",
    response: z.looseObject({
      objective: z.number(),
      parts: z.record(z.string(), z.number()),
      kpis: runSchema.shape.kpis,
      violations: z.array(z.looseObject({ rule: z.string(), message: z.string() })),
    }),
  },
  async ({ actor, params }) => {
    const { problem, plan } = await getRunDocuments({ actor, runId: params.runId });
    if (plan?.objective == null) throw new AppError("not-found", "This run has no plan.");
    return evaluatePlan(problem, plan);
  },
);
