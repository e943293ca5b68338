import { z } from "zod";
import { id } from "../engines/fields.ts";
import { parseInput } from "../engines/input-error.ts";
import { db, type Prisma } from "../runtime/database.ts";
import { olderThan, pageOf, pageQuery, type Page } from "../runtime/paging.ts";
import { requireRole, type Actor } from "./actor.ts";

export type AuditEntry = Prisma.AuditEntryModel;

const auditQuerySchema = z.strictObject({ plantId: id.optional(), ...pageQuery });

/** Newest first. A plant's trail is open to all who see the plant; the whole trail, to administrators. */
export async function listAudit({
  actor,
  ...query
}: z.input<typeof auditQuerySchema> & { actor: Actor }): Promise<Page<AuditEntry>> {
  const { plantId, limit, cursor } = parseInput(auditQuerySchema, query);
  requireRole(actor, plantId === undefined ? "admin" : "viewer", plantId);
  const rows = await db().auditEntry.findMany({
    where: { plantId, ...olderThan(cursor, "at") },
    orderBy: [{ at: "desc" }, { id: "desc" }],
    take: limit + 1,
  });
  return pageOf(rows, limit, "at");
}
