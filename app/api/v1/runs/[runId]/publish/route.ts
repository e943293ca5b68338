import { operation } from "@/app/api/operation.ts";
import { getRun } from "@/lib/runs/get-run.ts";
import { publicationSchema } from "@/lib/runs/publishing/publication.ts";
import { publishPlan, publishRequestSchema } from "@/lib/runs/publishing/publish-plan.ts";
import { requirePlanner } from "@/lib/runs/run-row.ts";

export const POST = operation(
  {
    id: "publishPlan",
    summary: "Make the run's plan the published one of its plant and level",
    description:
      "409 if `replaces` is no longer the published plan, with that plan in `details.current`; or if the plan is not valid.",
    body: publishRequestSchema,
    status: 201,
    response: publicationSchema,
  },
  async ({ actor, params: { runId }, body }) => {
    requirePlanner(actor, await getRun({ actor, runId }));
    return publishPlan({ actor, runId, ...(await body()) });
  },
);
