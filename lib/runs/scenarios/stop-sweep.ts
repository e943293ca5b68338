import { requireRole } from "../../access/actor.ts";
import { isFinished } from "../run.ts";
import { stopRun } from "../stop-run.ts";
import { getSweep, type SweepOptions } from "./get-sweep.ts";

/** Stops the last run first, so that no worker takes up one that is about to be stopped. */
export async function stopSweep(options: SweepOptions): Promise<void> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  const { points } = await getSweep(options);
  for (const { run } of points.toReversed()) if (!isFinished(run)) await stopRun({ actor, runId: run.id });
}
