import { z } from "zod";
import { requireRole, type Actor } from "../access/actor.ts";
import { id } from "../engines/fields.ts";
import { parseInput } from "../engines/input-error.ts";
import { KINDS } from "../engines/kinds.ts";
import { db } from "../runtime/database.ts";
import { olderThan, pageOf, pageQuery, type Page } from "../runtime/paging.ts";
import { runFrom, visibleRuns, WITH_PLANT_NAME } from "./run-row.ts";
import { RUN_PURPOSES, RUN_STATUSES, type Run } from "./run.ts";

export const runQuerySchema = z.strictObject({
  plantId: id.optional(),
  kind: z.enum(KINDS).optional(),
  status: z.array(z.enum(RUN_STATUSES)).optional(),
  purpose: z.array(z.enum(RUN_PURPOSES)).optional(),
  ids: z.array(id).max(500).optional(),
  ...pageQuery,
});

export type RunQuery = z.input<typeof runQuerySchema>;

/** The runs that the actor may see, newest first, without their documents. */
export async function listRuns({ actor, ...query }: RunQuery & { actor: Actor }): Promise<Page<Run>> {
  const { plantId, kind, status, purpose, ids, limit, cursor } = parseInput(runQuerySchema, query);
  if (plantId !== undefined) requireRole(actor, "viewer", plantId);
  const rows = await db().run.findMany({
    where: {
      plantId,
      kind,
      id: ids && { in: ids },
      status: status && { in: status },
      purpose: purpose && { in: purpose },
      ...olderThan(cursor, "createdAt"),
      ...visibleRuns(actor),
    },
    include: WITH_PLANT_NAME,
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    take: limit + 1,
  });
  return pageOf(rows.map(runFrom), limit, "createdAt");
}
