import { db, storableText, type Database, type Prisma } from "../runtime/database.ts";
import type { Actor } from "./actor.ts";
import { describeAction, type AuditAction, type AuditParameters } from "./audit-words.ts";

export interface RecordAuditOptions<Action extends AuditAction> {
  actor: Actor;
  action: Action;
  parameters: AuditParameters<Action>;
  plantId?: string | null;
  details?: unknown;
}

/** Pass the transaction that makes the change, so that neither is saved without the other. */
export async function recordAudit<Action extends AuditAction>(
  { actor, action, parameters, plantId, details }: RecordAuditOptions<Action>,
  database: Database = db(),
): Promise<void> {
  await database.auditEntry.create({
    data: {
      actorId: actor.id,
      actorName: actor.name,
      plantId,
      action,
      parameters: storableJson(parameters),
      summary: storableText(describeAction(action, parameters)),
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
