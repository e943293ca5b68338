import { operation } from "@/app/api/operation.ts";
import { STOP_WAIT_MS } from "@/app/api/v1/runs/run-request.ts";
import { getSweep } from "@/lib/runs/scenarios/get-sweep.ts";
import { stopSweep } from "@/lib/runs/scenarios/stop-sweep.ts";
import { sweepSchema } from "@/lib/runs/scenarios/sweep.ts";
import { waitForEnd } from "@/lib/runs/watch-run.ts";

export const POST = operation(
  {
    id: "stopSweep",
    summary: "Stop each run of a sweep",
    description: "The answer waits up to 5 s for them to end.",
    response: sweepSchema,
  },
  async ({ actor, params: { plantId, sweepId } }) => {
    const sweep = { actor, plantId, sweepId };
    await stopSweep(sweep);
    await Promise.all((await getSweep(sweep)).points.map(({ run }) => waitForEnd(run, STOP_WAIT_MS)));
    return getSweep(sweep);
  },
);
