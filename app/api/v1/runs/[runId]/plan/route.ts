import { operation } from "@/app/api/operation.ts";
import { planDocument } from "@/app/api/v1/schemas.ts";
import { getRunPlan } from "@/lib/runs/get-run.ts";
import { AppError } from "@/lib/runtime/app-error.ts";

export const GET = operation(
  { id: "getPlan", summary: "Get a run's plan document", response: planDocument },
  async ({ actor, params }) => {
    const { plan } = await getRunPlan({ actor, runId: params.runId });
    if (!plan) throw new AppError("not-found", "This run has no plan.");
    return plan;
  },
);
