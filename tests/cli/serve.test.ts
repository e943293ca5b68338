import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { acceptInvitation } from "@/lib/access/team/accept-invitation.ts";
import { freePort } from "@/lib/runtime/free-port.ts";
import { openDatabase } from "@/lib/runtime/open-database.ts";
import { Cluster } from "@/lib/runtime/postgres/cluster.ts";
import { buildWebApp } from "@/lib/runtime/web/build-web-app.ts";
import { startCommand, startServer } from "@/scripts/takt-process.ts";
import { scratchFolder, takt } from "../support/cli.ts";
import { eventually } from "../support/processes.ts";
import { ENDLESS } from "../support/runs.ts";
import { BUILD_MS, clientOf } from "../support/server.ts";

beforeAll(() => buildWebApp(), BUILD_MS);

test(
  "one data folder lives through kill -9, a dead database, a second worker and Ctrl-C",
  { timeout: 300_000 },
  async () => {
    // As root, PostgreSQL runs as another user, whom this folder would keep out.
    const parent = scratchFolder();
    chmodSync(parent, 0o700);
    const data = join(parent, "plant data");
    const cluster = new Cluster(data);
    onTestFinished(() => cluster.stop());
    const env = { TAKT_WORKER_THREADS: "1" };

    const { stdout: token } = await takt("token", "--role", "planner", "--data", data);
    expect([token, cluster.running()]).toEqual([expect.stringMatching(/^takt_\S+\n$/), undefined]);
    const apiOf = ({ url }: { url: string }) => clientOf(url, { authorization: `Bearer ${token.trim()}` });

    const killed = await startServer({ args: ["--data", data], env });
    onTestFinished(() => void killed.child.kill("SIGKILL"));
    const { id } = (await apiOf(killed).call("POST", "/api/v1/runs", ENDLESS)).body;
    const runOn = async (server: { url: string }) =>
      (await apiOf(server).call("GET", `/api/v1/runs/${id}`)).body;
    await eventually(async () => (await runOn(killed)).plan);
    const account = { name: "First", email: "first@example.test", password: "to be forgotten" };
    const close = await openDatabase({ data });
    await acceptInvitation({ secret: killed.link.split("/join/")[1], ...account }).finally(close);
    process.env.DATABASE_URL = "";
    const clash = await takt("serve", "--data", data, "--port", new URL(killed.url).port);
    expect([clash.code, clash.stderr]).toEqual([2, expect.stringContaining("already in use")]);
    // This resolves only once its worker and solver have gone too.
    await killed.stop("SIGKILL");
    process.kill(cluster.running()!.pid, "SIGKILL");

    const server = await startServer({ args: ["--data", data, "--no-worker", "--host", "localhost"], env });
    onTestFinished(() => void server.child.kill("SIGKILL"));
    expect(server.link).not.toContain("/join/");
    expect((await runOn(server)).status).toBe("queued");

    // While its database is away the server says so, and it brings the database back by itself.
    process.kill(cluster.running()!.pid, "SIGQUIT");
    const statusOf = async (path: string) => (await apiOf(server).request(path)).status;
    expect([200, 503]).toContain(await statusOf(`/api/v1/runs/${id}`));
    await eventually(async () => (await statusOf("/api/health")) === 200 && (await runOn(server)).id);

    const healthPort = await freePort();
    const worker = await startCommand("worker", /Run started/, {
      args: ["--data", data, "--health-port", `${healthPort}`],
      env,
    });
    onTestFinished(() => void worker.child.kill("SIGKILL"));
    await eventually(async () => (await fetch(`http://127.0.0.1:${healthPort}`)).ok);
    await apiOf(server).call("POST", `/api/v1/runs/${id}/stop`);
    await eventually(async () => (await runOn(server)).status === "done");
    expect((await worker.stop("SIGINT")).code).toBe(0);

    const password = (await takt("reset-password", account.email, "--data", data)).stdout.trim();
    const signedIn = await clientOf(server.url, { origin: server.url }).call("POST", "/api/session", {
      ...account,
      password,
    });
    expect(signedIn.status).toBe(204);

    expect((await server.stop("SIGINT")).code).toBe(0);
    expect(cluster.running()).toBeUndefined();
    expect(readFileSync(cluster.logFile, "utf8")).toMatch(/database system is shut down\n$/);
  },
);

test.for([
  [["token", "--role", "owner"], "viewer, operator, planner, admin"],
  [["serve", "--port", "70000"], "--port: must be from 0 to 65535"],
  [["serve", "--host", ""], "must not be empty"],
  [["token", "--role", "admin", "--data", "package.json"], "it is a file"],
  [["reset-password", "a@example.test", "--data", "no-such-folder"], "holds no Takt data"],
] as const)("takt %s exits 2", async ([args, message]) => {
  expect(await takt(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
