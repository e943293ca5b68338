import { randomUUID } from "node:crypto";
import { systemActor } from "../../lib/access/actor.ts";
import { acceptInvitation } from "../../lib/access/team/accept-invitation.ts";
import { inviteFirstAdministrator, inviteUser } from "../../lib/access/team/invite-user.ts";
import { db } from "../../lib/runtime/database.ts";

/** Makes a user, signs them in, and returns their cookie. The first is the administrator, the others planners. */
export async function signInNewUser(url: string): Promise<string> {
  const { path } =
    (await inviteFirstAdministrator()) ??
    (await inviteUser({ actor: systemActor(), role: "planner", plantRoles: {} }));
  const credentials = { email: `${randomUUID()}@example.test`, password: randomUUID() };
  await acceptInvitation({ secret: path.split("/")[2], name: "Benchmark", ...credentials });
  const response = await fetch(`${url}/api/session`, { method: "POST", body: JSON.stringify(credentials) });
  if (!response.ok) throw new Error(`Signing in answered ${response.status}`);
  return response.headers.getSetCookie()[0].split(";")[0];
}

/** Copies a finished run, documents and all, once for each of the hours before it. Returns the copies' ids. */
export async function copyRun(runId: string, copies: number): Promise<string[]> {
  const rows = await db().$queryRaw<{ id: string }[]>`
    INSERT INTO "Run" SELECT copy.* FROM "Run" run, generate_series(1, ${copies}::int) AS n,
      jsonb_populate_record(run, jsonb_build_object(
        'id', gen_random_uuid(), 'createdAt', run."createdAt" - n * interval '1 hour', 'followUpDue', false)) AS copy
    WHERE run.id = ${runId} RETURNING id`;
  const ids = rows.map(({ id }) => id);
  await db().$executeRaw`
    INSERT INTO "RunDocuments" ("runId", problem, context, plan, curve)
    SELECT copy, problem, context, plan, curve FROM "RunDocuments", unnest(${ids}::text[]) AS copy
    WHERE "runId" = ${runId}`;
  return ids;
}
