import { requireRole, type Actor } from "../../access/actor.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, storableText, type Prisma } from "../../runtime/database.ts";
import { runFrom, WITH_PLANT_NAME } from "../run-row.ts";
import { isFinished } from "../run.ts";
import { stopRun } from "../stop-run.ts";
import { sweepSchema, type Sweep } from "./sweep.ts";

export interface SweepOptions {
  actor: Actor;
  plantId: string;
  sweepId: string;
}

const SWEEPS_LISTED = 20;
const WITH_POINTS = {
  points: { orderBy: { value: "asc" }, include: { run: { include: WITH_PLANT_NAME } } },
} as const;

function sweepFrom(row: Prisma.SweepGetPayload<{ include: typeof WITH_POINTS }>): Sweep {
  const points = row.points.map(({ value, run }) => ({ value, run: runFrom(run) }));
  return sweepSchema.parse({ ...row, points, createdAt: row.createdAt.toISOString() });
}

export async function getSweep({ actor, plantId, sweepId }: SweepOptions): Promise<Sweep> {
  requireRole(actor, "viewer", plantId);
  const row = await db().sweep.findUnique({
    where: { id: storableText(sweepId), plantId: storableText(plantId) },
    include: WITH_POINTS,
  });
  if (!row) throw AppError.notFound("sweep");
  return sweepFrom(row);
}

/** The latest, newest first. */
export async function listSweeps({ actor, plantId }: Omit<SweepOptions, "sweepId">): Promise<Sweep[]> {
  requireRole(actor, "viewer", plantId);
  const where = { plantId: storableText(plantId) };
  return (
    await db().sweep.findMany({
      where,
      include: WITH_POINTS,
      orderBy: { createdAt: "desc" },
      take: SWEEPS_LISTED,
    })
  ).map(sweepFrom);
}

/** Stops the last run first, so that no worker takes up one that is about to be stopped. */
export async function stopSweep(options: SweepOptions): Promise<void> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  const { points } = await getSweep(options);
  for (const { run } of points.toReversed()) if (!isFinished(run)) await stopRun({ actor, runId: run.id });
}
