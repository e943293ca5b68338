import { operation } from "@/app/api/operation.ts";
import { planContextSchema } from "@/lib/plant/plan-context.ts";
import { getRunProblem } from "@/lib/runs/get-run.ts";

export const GET = operation(
  {
    id: "getContext",
    summary: "Get the dates, names and units behind a run's minutes, periods and ids",
    response: planContextSchema,
  },
  async ({ actor, params }) => (await getRunProblem({ actor, runId: params.runId })).context,
);
