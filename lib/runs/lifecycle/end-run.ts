import { storableText, type Database, type Prisma } from "../../runtime/database.ts";

export type Ending = { status: "done" | "cancelled"; reason?: string } | { status: "failed"; reason: string };

/** The one way in which a run that was queued becomes a finished one. The caller holds the row's lock. */
export async function endRun(
  runId: string,
  { status, reason }: Ending,
  transaction: Database,
): Promise<void> {
  await transaction.run.update({
    where: { id: runId },
    data: {
      status,
      reason: reason && storableText(reason),
      phase: null,
      leaseExpiresAt: null,
      finishedAt: new Date(),
      followUpDue: true,
    },
    select: { id: true },
  });
}

/** Ends a stopped run that no worker holds, with whatever plan an earlier attempt saved. */
export async function endUnattended(row: Prisma.RunModel, transaction: Database): Promise<void> {
  await endRun(row.id, { status: row.objective === null ? "cancelled" : "done" }, transaction);
}
