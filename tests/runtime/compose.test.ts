// Runs the commands and health checks of docker-compose.yml as separate processes, which needs no Docker engine.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { freePort } from "@/lib/runtime/free-port.ts";
import { readSettings } from "@/lib/runtime/settings.ts";
import { buildWebApp } from "@/lib/runtime/web/build-web-app.ts";
import { startCommand } from "@/scripts/takt-process.ts";
import { takt } from "../support/cli.ts";
import { withDatabase } from "../support/database.ts";
import { eventually } from "../support/processes.ts";
import { BACKENDS, withRedis } from "../support/redis.ts";
import { QUICK } from "../support/runs.ts";
import { BUILD_MS, clientOf } from "../support/server.ts";

const text = readFileSync(new URL("../../docker-compose.yml", import.meta.url), "utf8");
const { services } = parse(text, { merge: true });

/** Starts a service on loopback, with a free port in place of the one that it has in its container. */
async function start(name: "web" | "worker", ready: RegExp) {
  const port = String(await freePort());
  const local = (word: string) => word.replace(/300[01]/, port).replace("0.0.0.0", "127.0.0.1");
  const [command, ...flags] = services[name].command.map(local);
  const service = await startCommand(command, ready, { args: flags });
  onTestFinished(async () => void (await service.stop()));
  const [, program, ...args] = services[name].healthcheck.test.map(local);
  return {
    ...service,
    url: `http://127.0.0.1:${port}`,
    isHealthy: () => spawnSync(program, args).status === 0,
  };
}

it("has no default secret, a health check for each service, and only settings that Takt knows", () => {
  expect(new Set(text.match(/_PASSWORD(:[?-]|\})/g))).toEqual(new Set(["_PASSWORD:?"]));
  for (const service of Object.values(services)) expect(service).toHaveProperty("healthcheck.test");
  const names = Object.keys(services.worker.environment);
  const known = readFileSync(new URL("../../lib/runtime/settings.ts", import.meta.url), "utf8");
  expect(names.filter((name) => !known.includes(`  ${name}:`))).toEqual([]);
  expect(readSettings(Object.fromEntries(names.map((name) => [name, ""])))).toEqual(readSettings({}));
});

describe.skipIf(BACKENDS[1].missing)("web, two workers, PostgreSQL and Redis", () => {
  withRedis();
  withDatabase();

  it("are healthy, and carry a run from the API to its plan", { timeout: BUILD_MS }, async () => {
    await buildWebApp();
    const [web, ...workers] = await Promise.all([
      start("web", /Takt is running/),
      start("worker", /Worker started/),
      start("worker", /Worker started/),
    ]);
    for (const service of [web, ...workers]) await eventually(service.isHealthy);
    expect(await workers[0].stop()).toMatchObject({ code: 0 });
    expect(workers[0].isHealthy()).toBe(false);

    const token = (await takt("token", "--role", "planner")).stdout.trim();
    const { call } = clientOf(web.url, { authorization: `Bearer ${token}` });
    const path = `/api/v1/runs/${(await call("POST", "/api/v1/runs", QUICK)).body.id}`;
    await eventually(async () => (await call("GET", path)).body.status === "done");
    expect((await call("GET", path)).body.plan.operations).toHaveLength(6);
  });
});
