import { randomUUID } from "node:crypto";
import { afterAll, beforeAll } from "vitest";
import { systemActor } from "@/lib/access/actor.ts";
import type { Role } from "@/lib/access/roles.ts";
import { acceptInvitation } from "@/lib/access/team/accept-invitation.ts";
import { inviteFirstAdministrator, inviteUser } from "@/lib/access/team/invite-user.ts";
import { createToken } from "@/lib/access/tokens/create-token.ts";
import { db } from "@/lib/runtime/database.ts";
import { openDatabase } from "@/lib/runtime/open-database.ts";
import { closeConnections } from "@/lib/runtime/singleton.ts";
import { buildWebApp } from "@/lib/runtime/web/build-web-app.ts";
import { startServer } from "@/scripts/takt-process.ts";
import { createDatabase } from "./database.ts";
import { pointAt } from "./environment.ts";
import { eventually } from "./processes.ts";

/** The first test file to need the production build makes it, while the others wait. */
export const BUILD_MS = 600_000;

const running = new Map<string, Awaited<ReturnType<typeof start>>>();

/**
 * A real server, with a worker and an emptied database, for the tests of this file or `describe`. `db()` and the
 * use cases reach the same database. Files that ask for the same flags and settings take turns on one server. While developing, TAKT_TEST_SERVER=URL and TAKT_DATA=FOLDER name a running
 * `takt serve --dev` to use instead; tests that need an empty install cannot pass on it.
 */
export function withServer({ args = [] as string[], env = {} as Record<string, string> } = {}) {
  let stop = async (): Promise<unknown> => undefined;
  const server = {
    url: "",
    /** The link that makes the first administrator. */
    link: "",
    /** A new user, signed in. */
    user: (role: Role | null, plantRoles: Record<string, Role> = {}) =>
      createUser(server.url, role, plantRoles),
    /** A client with a new token for all plants. */
    async token(role: Role) {
      const { id, token } = await createToken({ actor: systemActor(), name: `Test ${role}`, role });
      return { id, token, ...clientOf(server.url, { authorization: `Bearer ${token}` }) };
    },
    anonymous: () => clientOf(server.url, {}),
  };
  beforeAll(async () => {
    if (process.env.TAKT_TEST_SERVER) {
      stop = await openDatabase({ mustExist: true });
      server.url = process.env.TAKT_TEST_SERVER;
      return;
    }
    const key = JSON.stringify([args, env]);
    if (!running.has(key)) running.set(key, await start(args, env));
    const { url, databaseUrl } = running.get(key)!;
    await pointAt({ DATABASE_URL: databaseUrl });
    Object.assign(server, { url, link: url + (await inviteFirstAdministrator())!.path });
    // This also ends any search that the file left running, whose lease is then gone.
    stop = () => eventually(emptyDatabase).finally(closeConnections);
  }, BUILD_MS);
  afterAll(() => stop());
  return server;
}

async function start(args: string[], env: Record<string, string>) {
  await buildWebApp();
  const databaseUrl = await createDatabase();
  const settings = { DATABASE_URL: databaseUrl, TAKT_WORKER_THREADS: "2", ...env };
  return { databaseUrl, url: (await startServer({ args, env: settings, tied: true })).url };
}

/** The server keeps the secret of its cookies in memory, so that stays. */
async function emptyDatabase() {
  const [{ tables }] = await db().$queryRaw<{ tables: string }[]>`
    SELECT string_agg(quote_ident(tablename), ', ') AS tables FROM pg_tables
    WHERE schemaname = 'public' AND tablename NOT IN ('_prisma_migrations', 'Secret')`;
  await db().$executeRawUnsafe(`TRUNCATE ${tables}`);
  return true;
}

export function clientOf(url: string, credentials: Record<string, string>) {
  const request = (path: string, init: RequestInit = {}) =>
    fetch(url + path, { redirect: "manual", ...init, headers: { ...credentials, ...init.headers } });
  return {
    request,
    /** Sends JSON and reads JSON. */
    async call(method: string, path: string, json?: unknown, headers: Record<string, string> = {}) {
      const init = {
        method,
        body: JSON.stringify(json),
        headers: { "content-type": "application/json", ...headers },
      };
      const response = await request(path, init);
      const text = await response.text();
      return {
        status: response.status,
        headers: response.headers,
        body: text ? JSON.parse(text) : undefined,
      };
    },
  };
}

export type Client = ReturnType<typeof clientOf>;

async function createUser(url: string, role: Role | null, plantRoles: Record<string, Role>) {
  const password = randomUUID();
  const join = ({ path }: { path: string }, name: string) => {
    const email = `${randomUUID().slice(0, 8)}@example.test`;
    return acceptInvitation({ secret: path.split("/")[2], name, email, password }).then((actor) => ({
      actor,
      email,
    }));
  };
  const first = await inviteFirstAdministrator();
  if (first) await join(first, "First admin");
  const link = await inviteUser({ actor: systemActor(), role, plantRoles });
  const { actor, email } = await join(link, `Test ${role ?? "member"}`);
  const { headers, status } = await clientOf(url, {}).call("POST", "/api/session", { email, password });
  if (status !== 204) throw new Error(`Signing in answered ${status}`);
  const cookie = headers.getSetCookie()[0].split(";")[0];
  return { actor, email, password, cookie, ...clientOf(url, { cookie }) };
}
