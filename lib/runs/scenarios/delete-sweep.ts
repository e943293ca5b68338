import { requireRole } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db } from "../../runtime/database.ts";
import { removeRuns } from "../delete-run.ts";
import { getSweep, type SweepOptions } from "./get-sweep.ts";
import { sweepLabel } from "./sweep.ts";

/** Deletes a sweep whose runs have all ended, and those runs. */
export async function deleteSweep(options: SweepOptions): Promise<void> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  const { id, kind, variable, points } = await getSweep(options);
  await db().$transaction(async (transaction) => {
    await removeRuns(
      points.map(({ run }) => run.id),
      transaction,
    );
    const { count } = await transaction.sweep.deleteMany({ where: { id } });
    if (count === 0) throw AppError.notFound("sweep");
    const parameters = { name: sweepLabel(kind, variable) };
    await recordAudit({ actor, plantId, action: "sweep.delete", parameters }, transaction);
  });
}
