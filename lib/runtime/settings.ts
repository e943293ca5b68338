// Every setting that comes from the environment. docs/operation.md describes them.
import { availableParallelism, totalmem } from "node:os";
import { z } from "zod";
import { parseInput } from "../engines/input-error.ts";
import { singleton } from "./singleton.ts";

const count = z.coerce.number().int().positive();
const seconds = z.coerce.number().positive();

const environmentSchema = z.object({
  DATABASE_URL: z.url({ protocol: /^postgres(ql)?$/, error: "must begin with postgresql://" }).optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: "must begin with redis:// or rediss://" }).optional(),
  TAKT_DATA: z.string().default(".takt"),
  TAKT_WEB_BUILD: z.string().default(".next"),
  TAKT_URL: z.url({ protocol: /^https?$/, error: "must begin with http:// or https://" }).optional(),
  TAKT_SECRET: z.string().min(32).optional(),
  TAKT_TRUST_PROXY: z.stringbool().default(false),
  TAKT_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  TAKT_DATABASE_CONNECTIONS: count.default(10),
  TAKT_MAX_BODY_MB: count.default(64),
  TAKT_MAX_SECONDS: seconds.max(86_400).default(3600),
  TAKT_MAX_QUEUED_RUNS: count.default(1000),
  TAKT_MAX_STREAMS: count.default(2000),
  TAKT_WORKER_THREADS: count.max(1024).default(availableParallelism),
  TAKT_WORKER_RUNS: count.max(1024).optional(),
  TAKT_WORKER_MEMORY_MB: count.default(halfOfMemory),
  TAKT_LEASE_SECONDS: seconds.min(1).default(20),
});

export type Settings = z.output<typeof environmentSchema>;

function halfOfMemory(): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2 ** 21);
}

/** A variable that is set but empty counts as unset, as Compose files leave them. */
export function readSettings(environment: Record<string, string | undefined>): Settings {
  const given = Object.entries(environment).filter(([, value]) => value !== "");
  return parseInput(environmentSchema, Object.fromEntries(given));
}

export function settings(): Settings {
  return singleton("settings", () => readSettings(process.env));
}
