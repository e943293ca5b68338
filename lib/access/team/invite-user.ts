import { z } from "zod";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { db } from "../../runtime/database.ts";
import { sha256 } from "../../runtime/sha256.ts";
import { requireRole, type Actor } from "../actor.ts";
import { emailField, rolesFields } from "../fields.ts";
import { recordAudit } from "../record-audit.ts";
import { newSecret } from "../secrets.ts";
import { describeRoles } from "./team-rules.ts";

export const INVITATION_DAYS = 7;

const schema = z.strictObject({ email: emailField.optional(), ...rolesFields });

export interface InvitationLink {
  /** To follow the server's address. It is shown once: only its hash is stored. */
  path: string;
  expiresAt: Date;
}

export async function inviteUser({
  actor,
  ...given
}: z.input<typeof schema> & { actor: Actor }): Promise<InvitationLink> {
  requireRole(actor, "admin");
  const { email, ...roles } = parseInput(schema, given);
  const { link, stored } = newLink();
  await db().$transaction(async (transaction) => {
    if (email && (await transaction.user.findUnique({ where: { email } }))) {
      throw InputError.at("email", "is already in the team");
    }
    const parameters = { email, roles: await describeRoles(roles, transaction) };
    await transaction.invitation.create({
      data: { ...stored, ...roles, email, invitedById: actor.id, invitedByName: actor.name },
    });
    await recordAudit({ actor, action: "invitation.create", parameters }, transaction);
  });
  return link;
}

export async function hasUsers(): Promise<boolean> {
  return (await db().user.findFirst({ select: { id: true } })) !== null;
}

/** A link that makes the first administrator, for the server to print. Undefined once there is a user. */
export async function inviteFirstAdministrator(): Promise<InvitationLink | undefined> {
  if (await hasUsers()) return undefined;
  const { link, stored } = newLink();
  await db().invitation.create({ data: { ...stored, role: "admin" } });
  return link;
}

function newLink(): { link: InvitationLink; stored: { secretHash: string; expiresAt: Date } } {
  const secret = newSecret();
  const expiresAt = new Date(Date.now() + INVITATION_DAYS * 86_400_000);
  return { link: { path: `/join/${secret}`, expiresAt }, stored: { secretHash: sha256(secret), expiresAt } };
}
