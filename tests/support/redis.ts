import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { freePort } from "@/lib/runtime/free-port.ts";
import { pointAt } from "./environment.ts";
import { eventually } from "./processes.ts";
import { findProgram } from "./programs.ts";

const program = findProgram(["redis-server"], "the tests of the Redis queue");

/** For `describe.skipIf(backend.missing)`. */
export const BACKENDS = [
  { name: "PostgreSQL", missing: false },
  { name: "Redis", missing: !program },
] as const;

/** Runs a Redis of its own for this `describe`, and points REDIS_URL at it. Call it before `withDatabase`. */
export function withRedis() {
  let [port, folder] = [0, ""];
  let server: ChildProcess | undefined;
  const redis = {
    async start() {
      if (server?.exitCode === null && server.signalCode === null) return;
      const flags = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--save", "3600", "1"];
      server = spawn(program!, flags, { stdio: ["ignore", "pipe", "inherit"] });
      let output = "";
      server.stdout!.on("data", (text) => (output += text));
      await eventually(() => output.includes("Ready to accept"));
    },
    /** On SIGTERM Redis saves its data first. */
    async stop({ loseData = false } = {}) {
      if (server?.kill(loseData ? "SIGKILL" : "SIGTERM")) await once(server, "exit");
      if (loseData) rmSync(join(folder, "dump.rdb"), { force: true });
    },
  };
  beforeAll(async () => {
    [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), "takt-redis-"))];
    await redis.start();
    await pointAt({ REDIS_URL: `redis://127.0.0.1:${port}` });
  });
  afterAll(async () => {
    await pointAt({ REDIS_URL: "" });
    await redis.stop({ loseData: true });
    rmSync(folder, { recursive: true });
  });
  return redis;
}
