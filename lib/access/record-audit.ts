import { db, storableText, type Database, type Prisma } from "../runtime/database.ts";
import type { Actor } from "./actor.ts";

export interface RecordAuditOptions {
  actor: Actor;
  /** A stable name, as noun and verb: "run.stop". */
  action: string;
  /** What happened, for a person to read: "Changed order 1042". */
  summary: string;
  plantId?: string | null;
  details?: unknown;
}

/** Pass the transaction that makes the change, so that neither is saved without the other. */
export async function recordAudit(
  { actor, action, summary, plantId, details }: RecordAuditOptions,
  database: Database = db(),
): Promise<void> {
  await database.auditEntry.create({
    data: {
      actorId: actor.id,
      actorName: actor.name,
      plantId,
      action,
      summary: storableText(summary),
      details: details == null ? undefined : storableJson(details),
    },
    select: { id: true },
  });
}

function storableJson(value: unknown): Prisma.InputJsonValue {
  const clean = (_key: string, part: unknown): unknown =>
    typeof part === "string" ? storableText(part) : part;
  return JSON.parse(JSON.stringify(value, clean)) as Prisma.InputJsonValue;
}
