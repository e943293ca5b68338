import type { z } from "zod";
import { parseProblem } from "../engines/documents.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import { parseGivenPlan, parseSolveSettings, solveSettingsSchema } from "../engines/solve-options.ts";
import { AppError } from "../runtime/app-error.ts";
import { db, type Database, type Prisma } from "../runtime/database.ts";
import { settings as serverSettings } from "../runtime/settings.ts";
import { createOnce } from "./idempotency.ts";
import { insertRun, type NewRunOptions } from "./insert-run.ts";
import { nextTurn } from "./queue/fair-turns.ts";
import { offerRun } from "./queue/offer-runs.ts";
import { requirePlanner } from "./run-row.ts";
import type { Run } from "./run.ts";

/** Memory is the worker's to share out, not the sender's. */
export const runSettingsSchema = solveSettingsSchema.omit({ memoryMegabytes: true });
export type RunSettings = z.input<typeof runSettingsSchema>;

export interface CreateRunOptions extends NewRunOptions {
  /** A problem document; it is validated here. */
  problem: unknown;
  settings?: RunSettings;
  /** A plan to begin from, already shifted to this problem's horizon. */
  start?: unknown;
  /** What stability counts moves against, where that is not `start`. */
  baseline?: unknown;
}

/** Saves a queued run. Once this returns the run will end, whatever becomes of the queue or of this process. */
export async function createRun(options: CreateRunOptions): Promise<Run> {
  const { actor, plantId = null, purpose = "plan" } = options;
  requirePlanner(actor, { plantId, requestedById: actor.id });
  const problem = parseProblem(options.problem, ["problem"]);
  const given = parseInput(runSettingsSchema, options.settings ?? {});
  const { method, ...settings } = parseSolveSettings(problem.kind, given);
  const { TAKT_MAX_SECONDS } = serverSettings();
  if (settings.seconds > TAKT_MAX_SECONDS) {
    throw InputError.at("seconds", `must be at most ${TAKT_MAX_SECONDS} on this server`);
  }
  const documents = {
    start: parseGivenPlan(problem.kind, options.start, "start"),
    baseline: parseGivenPlan(problem.kind, options.baseline, "baseline"),
  };

  let turn: number | undefined;
  const run = await db().$transaction((transaction) =>
    createOnce(options, transaction, async (key) => {
      await requireRoomInQueue(transaction, actor.id);
      turn = await nextTurn(transaction, { requestedById: actor.id, purpose });
      const row = { ...key, method, settings: settings as Prisma.InputJsonObject, turn };
      return insertRun(options, { problem, row, documents }, transaction);
    }),
  );
  if (turn !== undefined) await offerRun({ id: run.id, attempt: 0, turn });
  return run;
}

/** Throws unless `runs` more fit among those that this actor has waiting. */
export async function requireRoomInQueue(
  database: Database,
  actorId: string,
  runs: number = 1,
): Promise<void> {
  const most = serverSettings().TAKT_MAX_QUEUED_RUNS;
  const waiting = await database.run.count({ where: { status: "queued", requestedById: actorId } });
  if (waiting + runs <= most) return;
  throw new AppError(
    "limit",
    `You have ${waiting} runs waiting, and the limit is ${most}. Wait, or stop some.`,
  );
}
