import { randomBytes } from "node:crypto";
import { hashPassword, verifyPassword } from "better-auth/crypto";
import { z } from "zod";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db } from "../../runtime/database.ts";
import { notify } from "../../runtime/notifications.ts";
import { requireRole, type Actor } from "../actor.ts";
import { emailField, passwordField } from "../fields.ts";
import { recordAudit } from "../record-audit.ts";
import { throttled } from "./throttle.ts";

const changeSchema = z.strictObject({ currentPassword: z.string().max(128), newPassword: passwordField });

/** Signs the user out everywhere, so the caller signs them in again with the email address that this returns. */
export async function changePassword({
  actor,
  ...given
}: z.input<typeof changeSchema> & { actor: Actor }): Promise<{ email: string }> {
  const { currentPassword, newPassword } = parseInput(changeSchema, given);
  const account = await db().account.findFirst({ where: { userId: actor.id }, include: { user: true } });
  if (actor.via !== "session" || !account?.password) throw AppError.notFound("user");
  const hash = account.password;
  await throttled({ [`password ${actor.id}`]: 10 }, async () => {
    if (await verifyPassword({ hash, password: currentPassword })) return;
    throw InputError.at("currentPassword", "is wrong");
  });
  await setPassword(actor, account.user, newPassword);
  return { email: account.user.email };
}

/** Gives the user a new random password, signs them out everywhere and lifts their lock-out. */
export async function resetPassword({ actor, email }: { actor: Actor; email: string }): Promise<string> {
  requireRole(actor, "admin");
  const user = await db().user.findUnique({ where: { email: parseInput(emailField, email, ["email"]) } });
  if (!user) throw InputError.at("email", `nobody signs in as ${email}`);
  const password = randomBytes(15).toString("base64url");
  await setPassword(actor, user, password);
  return password;
}

async function setPassword(
  actor: Actor,
  user: { id: string; email: string },
  password: string,
): Promise<void> {
  const hash = await hashPassword(password);
  await db().$transaction(async (transaction) => {
    await transaction.account.updateMany({ where: { userId: user.id }, data: { password: hash } });
    await transaction.session.deleteMany({ where: { userId: user.id } });
    await transaction.$executeRaw`DELETE FROM "Throttle" WHERE split_part(key, ' ', 1) = ${user.email}`;
    const parameters = { email: user.email };
    await recordAudit({ actor, action: "user.password", parameters }, transaction);
    await notify("access", transaction);
  });
}
