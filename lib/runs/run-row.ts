// Between the database's rows and the Run that callers see.
import { hasRole, hasRoleSomewhere, plantIdsWith, requireRole, type Actor } from "../access/actor.ts";
import { AppError } from "../runtime/app-error.ts";
import type { Prisma } from "../runtime/database.ts";
import { runSchema, type Run } from "./run.ts";

/** The `include` that `runFrom` needs. */
export const WITH_PLANT_NAME = { plant: { select: { name: true } } } as const;

export function runFrom(row: Prisma.RunGetPayload<{ include: typeof WITH_PLANT_NAME }>): Run {
  return runSchema.parse({
    ...row,
    plantName: row.plant?.name ?? null,
    createdAt: row.createdAt.toISOString(),
    startedAt: row.startedAt?.toISOString() ?? null,
    finishedAt: row.finishedAt?.toISOString() ?? null,
  });
}

type Owned = Pick<Run, "plantId" | "requestedById">;

/** An uploaded problem is in no plant: it is open to its sender, and to those with a role in all plants. */
export function maySeeRun(actor: Actor, { plantId, requestedById }: Owned): boolean {
  return hasRole(actor, "viewer", plantId ?? undefined) || (plantId === null && requestedById === actor.id);
}

/** The same rule as `maySeeRun`, for a query. */
export function visibleRuns(actor: Actor): Prisma.RunWhereInput {
  const plantId = plantIdsWith(actor, ["viewer"]);
  return plantId ? { OR: [{ plantId }, { plantId: null, requestedById: actor.id }] } : {};
}

/** Whoever plans some plant may upload a problem, and stop what they uploaded. */
export function mayChangeRun(actor: Actor, { plantId, requestedById }: Owned): boolean {
  if (plantId !== null) return hasRole(actor, "planner", plantId);
  return hasRole(actor, "planner") || (requestedById === actor.id && hasRoleSomewhere(actor, "planner"));
}

export function requirePlanner(actor: Actor, run: Owned): void {
  if (run.plantId !== null) return requireRole(actor, "planner", run.plantId);
  if (!mayChangeRun(actor, run)) throw new AppError("forbidden", "This needs the planner role.");
}
