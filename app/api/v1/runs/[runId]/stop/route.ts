import { operation } from "@/app/api/operation.ts";
import { STOP_WAIT_MS } from "@/app/api/v1/runs/run-request.ts";
import { runSchema } from "@/lib/runs/run.ts";
import { stopRun } from "@/lib/runs/stop-run.ts";
import { waitForEnd } from "@/lib/runs/watch-run.ts";

export const POST = operation(
  {
    id: "stopRun",
    summary: "End a run's search and keep its best plan",
    description:
      "The run becomes `done` with the best plan so far, or `cancelled` if it has none. The answer waits up to 5 s for that.",
    response: runSchema,
  },
  async ({ actor, params }) => waitForEnd(await stopRun({ actor, runId: params.runId }), STOP_WAIT_MS),
);
