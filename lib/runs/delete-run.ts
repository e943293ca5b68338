import { recordAudit } from "../access/record-audit.ts";
import { AppError } from "../runtime/app-error.ts";
import { db, type Database } from "../runtime/database.ts";
import { describeRun } from "./describe-run.ts";
import { getRun, type GetRunOptions } from "./get-run.ts";
import { requirePlanner } from "./run-row.ts";
import { isFinished } from "./run.ts";

/**
 * Deletes a finished run with its documents. Plans that started from it stay, and no longer name it. The audit trail
 * keeps its entries.
 */
export async function deleteRun({ actor, runId }: GetRunOptions): Promise<void> {
  const run = await getRun({ actor, runId });
  requirePlanner(actor, run);
  await db().$transaction(async (transaction) => {
    if ((await removeRuns([run.id], transaction)) === 0) throw AppError.notFound("run");
    // A sweep goes with its last run.
    if (run.plantId !== null)
      await transaction.sweep.deleteMany({ where: { plantId: run.plantId, points: { none: {} } } });
    const parameters = { run: describeRun(run) };
    await recordAudit(
      { actor, plantId: run.plantId, action: "run.delete", parameters, details: { runId: run.id } },
      transaction,
    );
  });
}

/** Removes all of these runs or none, and returns how many there were. The caller has checked access. */
export async function removeRuns(ids: string[], transaction: Database): Promise<number> {
  // A publication that is being written holds its run's row, so it is either seen below or finds the run gone.
  await transaction.$executeRaw`SELECT FROM "Run" WHERE id = ANY(${ids}) ORDER BY id FOR UPDATE`;
  const where = { id: { in: ids } };
  if (!(await transaction.run.findMany({ where, select: { status: true } })).every(isFinished)) {
    throw new AppError("conflict", "A run that waits or searches cannot be deleted. Stop it first.");
  }
  const publication = await transaction.publication.findFirst({
    where: { run: { OR: [where, { parentRunId: where.id }] } },
    select: { runId: true, number: true },
    orderBy: { number: "asc" },
  });
  if (publication) {
    const cause = ids.includes(publication.runId)
      ? `This plan was published as no. ${publication.number}`
      : `Published plan no. ${publication.number} was made from this one`;
    throw new AppError("conflict", `${cause}, so it stays in the plant's history.`);
  }
  return (await transaction.run.deleteMany({ where })).count;
}
