import { AppError } from "../runtime/app-error.ts";
import { db } from "../runtime/database.ts";
import type { Actor } from "./actor.ts";

/** What the actor's own account has beyond their name and roles. */
export async function getAccount({ actor }: { actor: Actor }): Promise<{ email: string }> {
  const user = await db().user.findUnique({ where: { id: actor.id }, select: { email: true } });
  if (!user) throw AppError.notFound("user");
  return user;
}
