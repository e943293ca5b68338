import { AppError } from "../../runtime/app-error.ts";
import { db, storableText, type Database, type Prisma } from "../../runtime/database.ts";
import { sha256 } from "../../runtime/sha256.ts";
import { requireRole, type Actor } from "../actor.ts";
import { recordAudit } from "../record-audit.ts";
import type { Roles } from "./team-rules.ts";

export interface Invitation extends Roles {
  id: string;
  /** When set, only this address can accept. */
  email: string | null;
  /** Whether it makes the first administrator. */
  first: boolean;
  invitedByName: string | null;
  createdAt: Date;
  expiresAt: Date;
}

function invitationFrom({ secretHash: _hash, invitedById, ...stored }: Prisma.InvitationModel): Invitation {
  return { ...stored, first: invitedById === null, plantRoles: stored.plantRoles as Roles["plantRoles"] };
}

/** What a link offers, for anyone who holds it. Undefined if it is unknown, used, revoked or expired. */
export async function describeInvitation(
  { secret }: { secret: string },
  database: Database = db(),
): Promise<Invitation | undefined> {
  const stored = await database.invitation.findUnique({
    where: { secretHash: sha256(secret), expiresAt: { gt: new Date() } },
  });
  if (!stored || (stored.invitedById === null && (await database.user.count()) > 0)) return undefined;
  return invitationFrom(stored);
}

/** Those that can still be accepted, newest first. */
export async function listInvitations({ actor }: { actor: Actor }): Promise<Invitation[]> {
  requireRole(actor, "admin");
  const stored = await db().invitation.findMany({
    where: { invitedById: { not: null }, expiresAt: { gt: new Date() } },
    orderBy: { createdAt: "desc" },
  });
  return stored.map(invitationFrom);
}

export async function revokeInvitation({
  actor,
  invitationId,
}: {
  actor: Actor;
  invitationId: string;
}): Promise<void> {
  requireRole(actor, "admin");
  await db().$transaction(async (transaction) => {
    const where = { id: storableText(invitationId) };
    const invitation = await transaction.invitation.findUnique({ where });
    if (!invitation) throw AppError.notFound("invitation");
    await transaction.invitation.deleteMany({ where });
    const parameters = { email: invitation.email };
    await recordAudit({ actor, action: "invitation.revoke", parameters }, transaction);
  });
}
