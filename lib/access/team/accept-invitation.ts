import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { z } from "zod";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, type Database } from "../../runtime/database.ts";
import type { Actor } from "../actor.ts";
import { emailField, nameField, passwordField } from "../fields.ts";
import { recordAudit } from "../record-audit.ts";
import { describeInvitation, type Invitation } from "./invitations.ts";
import { changeTeam } from "./team-rules.ts";

const schema = z.object({ secret: z.string(), name: nameField, email: emailField, password: passwordField });
export type AcceptInvitationOptions = z.input<typeof schema>;

/** Makes the account and uses up the link. The caller then signs the user in. */
export async function acceptInvitation(options: AcceptInvitationOptions): Promise<Actor> {
  const { secret, name, email, password } = parseInput(schema, options);
  // Hashing is slow by design, so it is done neither for a stranger nor while holding the lock.
  await requireInvitation(secret, db());
  const hash = await hashPassword(password);
  return changeTeam(async (transaction) => {
    const invitation = await requireInvitation(secret, transaction);
    if (invitation.email !== null && invitation.email !== email) {
      throw InputError.at("email", `this invitation is for ${invitation.email}`);
    }
    if (await transaction.user.findUnique({ where: { email } })) {
      throw InputError.at("email", "already has an account");
    }
    const plants = await transaction.plant.findMany({
      where: { id: { in: Object.keys(invitation.plantRoles) } },
      select: { id: true },
    });
    const held = plants.map((plant) => ({ plantId: plant.id, role: invitation.plantRoles[plant.id] }));
    const id = randomUUID();
    const { role } = invitation;
    await transaction.user.create({
      data: {
        id,
        name,
        email,
        role,
        plantRoles: { create: held },
        accounts: { create: { providerId: "credential", accountId: id, password: hash } },
      },
    });
    await transaction.invitation.deleteMany({
      where: { OR: [{ id: invitation.id }, { invitedById: null }] },
    });
    const plantRoles = Object.fromEntries(held.map((each) => [each.plantId, each.role]));
    const actor: Actor = { id, name, via: "session", role, plantRoles };
    await recordAudit({ actor, action: "user.join", parameters: { email } }, transaction);
    return actor;
  });
}

async function requireInvitation(secret: string, database: Database): Promise<Invitation> {
  const invitation = await describeInvitation({ secret }, database);
  if (invitation) return invitation;
  throw new AppError(
    "not-found",
    "This link has been used or has expired. Ask an administrator for another.",
  );
}
