import { db } from "../runtime/database.ts";
import { sha256 } from "../runtime/sha256.ts";
import type { Actor } from "./actor.ts";
import { lesserRole } from "./roles.ts";
import { auth } from "./sign-in/auth.ts";

const LAST_USED_PRECISION_MS = 60_000;

/** Who sent a request with these headers. Roles are read afresh, so a change to them holds at once. */
export async function authenticate(headers: Headers): Promise<Actor | undefined> {
  // Other schemes are left alone: a proxy in front may use Basic for its own ends.
  const bearer = /^Bearer\b\s*(.*)$/i.exec(headers.get("authorization") ?? "");
  if (bearer) return tokenActor(bearer[1]);
  if (!headers.get("cookie")) return undefined;
  const session = await (await auth()).api.getSession({ headers });
  return session ? userActor(session.user.id) : undefined;
}

/** The user with the roles that they have now; undefined once they are removed. */
async function userActor(userId: string): Promise<Actor | undefined> {
  const [user] = await db().$queryRaw<Omit<Actor, "via">[]>`
    SELECT id, name, role::text, (
      SELECT coalesce(jsonb_object_agg("plantId", role), '{}') FROM "PlantRole" WHERE "userId" = "User".id
    ) AS "plantRoles"
    FROM "User" WHERE id = ${userId}`;
  return user && { ...user, via: "session" };
}

async function tokenActor(secret: string): Promise<Actor | undefined> {
  const token = await db().apiToken.findUnique({ where: { secretHash: sha256(secret) } });
  if (!token) return undefined;
  if (Date.now() - (token.lastUsedAt?.getTime() ?? 0) > LAST_USED_PRECISION_MS) {
    await db().apiToken.updateMany({ where: { id: token.id }, data: { lastUsedAt: new Date() } });
  }
  if (token.userId === null) {
    return { id: token.id, name: token.name, via: "token", role: token.role, plantRoles: {} };
  }
  const user = await userActor(token.userId);
  if (!user) return undefined;
  const plantRoles = Object.entries(user.plantRoles).map(([id, role]) => [id, lesserRole(role, token.role)]);
  return {
    id: user.id,
    name: `${user.name} (${token.name})`,
    via: "token",
    role: lesserRole(user.role, token.role),
    plantRoles: Object.fromEntries(plantRoles.filter(([, role]) => role)),
  };
}
