import { z } from "zod";
import { requireRole, type Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { AppError } from "../../runtime/app-error.ts";
import { atOneInstant, storableText, type Prisma } from "../../runtime/database.ts";
import { olderThan, pageOf, pageQuery, type Page } from "../../runtime/paging.ts";
import { runFrom, WITH_PLANT_NAME } from "../run-row.ts";
import { sweepSchema, type Sweep } from "./sweep.ts";

export interface SweepOptions {
  actor: Actor;
  plantId: string;
  sweepId: string;
}

const WITH_POINTS = {
  points: { orderBy: { value: "asc" }, include: { run: { include: WITH_PLANT_NAME } } },
} as const;

function sweepFrom(row: Prisma.SweepGetPayload<{ include: typeof WITH_POINTS }>): Sweep {
  const points = row.points.map(({ value, run }) => ({ value, run: runFrom(run) }));
  return sweepSchema.parse({ ...row, points, createdAt: row.createdAt.toISOString() });
}

export async function getSweep({ actor, plantId, sweepId }: SweepOptions): Promise<Sweep> {
  requireRole(actor, "viewer", plantId);
  const row = await atOneInstant((database) =>
    database.sweep.findUnique({
      where: { id: storableText(sweepId), plantId: storableText(plantId) },
      include: WITH_POINTS,
    }),
  );
  if (!row) throw AppError.notFound("sweep");
  return sweepFrom(row);
}

export const sweepQuerySchema = z.strictObject({ ...pageQuery, limit: z.int().min(1).max(100).default(20) });

/** Newest first. */
export async function listSweeps({
  actor,
  plantId,
  ...query
}: Omit<SweepOptions, "sweepId"> & z.input<typeof sweepQuerySchema>): Promise<Page<Sweep>> {
  await getPlant({ actor, plantId });
  const { limit, cursor } = parseInput(sweepQuerySchema, query);
  const rows = await atOneInstant((database) =>
    database.sweep.findMany({
      where: { plantId, ...olderThan(cursor, "createdAt") },
      include: WITH_POINTS,
      orderBy: [{ createdAt: "desc" }, { id: "desc" }],
      take: limit + 1,
    }),
  );
  return pageOf(rows.map(sweepFrom), limit, "createdAt");
}
