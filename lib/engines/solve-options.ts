import { z } from "zod";
import { parsePlan, type Plan } from "./documents.ts";
import { amount, own } from "./fields.ts";
import { InputError, parseInput } from "./input-error.ts";
import type { Kind } from "./kinds.ts";
import type { Method } from "./level.ts";
import { levelOf } from "./levels.ts";

export const MOST_SECONDS = 86_400;
export const MOST_THREADS = 64;

export const solveSettingsSchema = z.strictObject({
  method: z.string().max(200).default("auto"),
  /** Covers the whole solve, from reading the problem to returning the plan. */
  seconds: z.number().positive().max(MOST_SECONDS).default(10),
  threads: z.int().min(1).max(MOST_THREADS).optional(),
  seed: z.int().min(0).max(0xffff_ffff).default(1),
  /** Ends each thread's search after this much work. The same seed and threads then give the same plan. */
  iterations: z.int().min(1).optional(),
  untilSettled: z
    .boolean()
    .optional()
    .describe("Ends the search before its time is up once it has stopped improving. Not with `iterations`"),
  /** The method's own settings. */
  parameters: z.record(z.string(), z.unknown()).default({}),
  /** The price, in the objective's unit, of each decision that differs from the starting plan. */
  stability: amount.default(0),
  /** The JavaScript heap of each solver thread. */
  memoryMegabytes: z.int().min(32).optional(),
});

export type SolveSettings = z.output<typeof solveSettingsSchema>;

export interface Progress {
  seconds: number;
  phase: string;
  objective: number | null;
  bound: number | null;
  /** The best plan so far, present when it has just changed. */
  plan?: Plan;
}

/** Why a thread ended before its time. */
export type ThreadFault = "thread-crashed" | "highs-memory";

export interface SolveOptions extends z.input<typeof solveSettingsSchema> {
  /** A plan to begin from. It need not be valid for this problem. */
  start?: Plan;
  /** What stability counts moves against, where that is not `start`: a resumed replan has both. */
  baseline?: Plan;
  /** Ends the search; the solve still returns the best plan so far. */
  signal?: AbortSignal;
  /** Once there is a plan, the search runs at a low priority. Except on Linux, so does the whole process. */
  background?: boolean;
  onProgress?(progress: Progress): void;
  /** Told of faults that the solve survived, such as one thread that crashed. */
  onWarning?(message: string, fault?: ThreadFault): void;
}

export function findMethod(kind: Kind, name: string): Method<unknown, object> {
  const { methods } = levelOf(kind);
  const method = own(methods, name);
  if (method) return method;
  throw InputError.at(
    "method",
    `no ${kind} method is called "${name}"; use ${Object.keys(methods).join(", ")}`,
  );
}

/** Validates the settings for a problem of this kind, with the method's parameters, and fills in defaults. */
export function parseSolveSettings(kind: Kind, input: unknown): SolveSettings {
  const settings = parseInput(solveSettingsSchema, input);
  const schema = findMethod(kind, settings.method).parameters ?? z.strictObject({});
  return { ...settings, parameters: parseInput(schema, settings.parameters, ["parameters"]) };
}

export function parseGivenPlan(kind: Kind, document: unknown, option: string): Plan | undefined {
  if (document === undefined) return undefined;
  const plan = parsePlan(document, [option]);
  if (plan.kind !== kind) throw InputError.at(`${option}.kind`, `must be "${kind}", as the problem is`);
  return plan;
}
