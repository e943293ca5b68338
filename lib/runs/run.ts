// A run as screens and the API see it. Browser-safe.
import { z } from "zod";
import type { Kpi } from "../engines/evaluation.ts";
import { planHeader } from "../engines/fields.ts";
import { KINDS } from "../engines/kinds.ts";

export const RUN_STATUSES = ["queued", "running", "done", "failed", "cancelled"] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

export const RUN_PURPOSES = [
  "plan",
  "replan",
  "scheduled",
  "scenario",
  "sweep",
  "edit",
  "alternative",
] as const;
export type RunPurpose = (typeof RUN_PURPOSES)[number];

/** The others plan for a plant that does not exist. */
export const REAL_PURPOSES: RunPurpose[] = ["plan", "replan", "scheduled", "edit", "alternative"];

/** In place of a method, for a replan that had no news and is the published plan again. */
export const UNCHANGED = "unchanged";

const kpiSchema = z.object({
  key: z.string(),
  label: z.string(),
  value: z.number(),
  unit: z.enum(["money", "minutes", "hours", "percent", "count", "units", "score"]),
  better: z.enum(["lower", "higher", "neither"]),
}) satisfies z.ZodType<Kpi>;

/** The part of a run that changes, which is what its event stream sends. */
export const runProgressSchema = z.object({
  status: z.enum(RUN_STATUSES),
  phase: z.string().nullable(),
  seconds: z.number().describe("Time spent solving so far"),
  objective: z.number().nullable().describe("Null until there is a plan"),
  bound: z.number().nullable(),
  planStatus: planHeader.status.nullable(),
  planVersion: z.int().describe("Rises each time the saved plan changes"),
  kpis: z.array(kpiSchema),
  violations: z.int().describe("The rules that the plan breaks; only a plan made by hand can break any"),
  stopRequested: z.boolean(),
  reason: z.string().nullable().describe("Why the run failed or ended early"),
});

const instant = z.iso.datetime();

export const runSchema = z.object({
  id: z.string(),
  ...runProgressSchema.shape,
  kind: z.enum(KINDS),
  name: z.string(),
  plantId: z.string().nullable().describe("Null for an uploaded problem"),
  plantName: z.string().nullable(),
  requestedById: z.string(),
  requestedByName: z.string(),
  purpose: z.enum(RUN_PURPOSES),
  note: z.string().nullable(),
  parentRunId: z.string().nullable().describe("The run at this level whose plan it started from"),
  upstreamRunId: z.string().nullable().describe("The run one level up whose plan set its targets"),
  problemHash: z.string(),
  method: z.string(),
  settings: z.object({
    seconds: z.number(),
    untilSettled: z.boolean().optional(),
    threads: z.int().optional(),
    seed: z.int(),
    iterations: z.int().optional(),
    parameters: z.record(z.string(), z.unknown()),
    stability: z.number(),
  }),
  createdAt: instant,
  startedAt: instant.nullable(),
  finishedAt: instant.nullable(),
});

export type RunProgress = z.output<typeof runProgressSchema>;
export type Run = z.output<typeof runSchema>;

export const curvePointSchema = runProgressSchema.pick({ seconds: true, objective: true, bound: true });
export type CurvePoint = z.output<typeof curvePointSchema>;

export function isFinished({ status }: { status: RunStatus }): boolean {
  return status !== "queued" && status !== "running";
}

/** Whether there are decisions to draw. They are valid only if `violations` is 0. */
export function hasPlan({ objective }: Pick<RunProgress, "objective">): boolean {
  return objective !== null;
}

/** Whether it plans for a plant that does not exist. Such a plan cannot be published. */
export function isWhatIf({ purpose }: Pick<Run, "purpose">): boolean {
  return !REAL_PURPOSES.includes(purpose);
}
