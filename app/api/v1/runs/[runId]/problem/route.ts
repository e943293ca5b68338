import { operation } from "@/app/api/operation.ts";
import { problemDocument } from "@/app/api/v1/schemas.ts";
import { getRunProblem } from "@/lib/runs/get-run.ts";

export const GET = operation(
  { id: "getProblem", summary: "Get a run's problem document", response: problemDocument },
  async ({ actor, params }) => (await getRunProblem({ actor, runId: params.runId })).problem,
);
