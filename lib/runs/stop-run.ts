import { recordAudit } from "../access/record-audit.ts";
import { db } from "../runtime/database.ts";
import { notify } from "../runtime/notifications.ts";
import { describeRun } from "./describe-run.ts";
import { getRun, type GetRunOptions } from "./get-run.ts";
import { endUnattended } from "./lifecycle/end-run.ts";
import { requirePlanner } from "./run-row.ts";
import type { Run } from "./run.ts";

/**
 * Ends the search: the run is done with the best plan so far, or cancelled if it has none. A running run ends a
 * moment later, when its worker has handed in the plan. Stopping a run again, or a finished one, changes nothing.
 */
export async function stopRun({ actor, runId }: GetRunOptions): Promise<Run> {
  const run = await getRun({ actor, runId });
  requirePlanner(actor, run);
  await db().$transaction(async (transaction) => {
    const { count } = await transaction.run.updateMany({
      where: { id: run.id, status: { in: ["queued", "running"] }, stopRequested: false },
      data: { stopRequested: true },
    });
    if (count === 0) return;
    // The update has locked the row, so no worker can claim it from here on.
    const row = await transaction.run.findUniqueOrThrow({ where: { id: run.id } });
    const isHeld = row.leaseExpiresAt !== null && row.leaseExpiresAt > new Date();
    if (!isHeld) await endUnattended(row, transaction);
    const parameters = { run: describeRun(run) };
    await recordAudit(
      { actor, plantId: run.plantId, action: "run.stop", parameters, details: { runId } },
      transaction,
    );
    await notify(`run:${run.id}`, transaction);
    await notify(`stop:${run.id}`, transaction);
  });
  return getRun({ actor, runId });
}
