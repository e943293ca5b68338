import type { z } from "zod";
import { parseProblem } from "../engines/documents.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import { parseGivenPlan, parseSolveSettings, solveSettingsSchema } from "../engines/solve-options.ts";
import { AppError } from "../runtime/app-error.ts";
import { db, type Database, type Prisma } from "../runtime/database.ts";
import { settings as serverSettings } from "../runtime/settings.ts";
import { createOnce } from "./idempotency.ts";
import { insertRun, type NewRunOptions, type RunContent } from "./insert-run.ts";
import { mapYielding } from "./map-yielding.ts";
import { nextTurn } from "./queue/fair-turns.ts";
import { offerRuns, type WaitingRun } from "./queue/offer-runs.ts";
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
export function createRun(options: CreateRunOptions): Promise<Run> {
  return createRuns([options]);
}

/**
 * Saves runs that belong together, all or none, and returns the first. They have one actor, and the first one's
 * idempotency key stands for them all. `link` writes the rows that join them.
 */
export async function createRuns(
  batch: CreateRunOptions[],
  link?: (runs: Run[], transaction: Database) => Promise<unknown>,
): Promise<Run> {
  const contents = await mapYielding(batch, validate);
  const waiting: WaitingRun[] = [];
  const first = await db().$transaction((transaction) =>
    createOnce(batch[0], transaction, async (key) => {
      await requireRoomInQueue(transaction, batch[0].actor.id, batch.length);
      const runs: Run[] = [];
      for (const [index, options] of batch.entries()) {
        const { actor, purpose = "plan" } = options;
        const turn = await nextTurn(transaction, { requestedById: actor.id, purpose });
        const row = { ...contents[index].row, ...(index === 0 && key), turn };
        runs.push(await insertRun(options, { ...contents[index], row }, transaction));
        waiting.push({ id: runs[index].id, attempt: 0, turn });
      }
      await link?.(runs, transaction);
      return runs[0];
    }),
  );
  await offerRuns(waiting);
  return first;
}

function validate(options: CreateRunOptions): RunContent {
  const { actor, plantId = null } = options;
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
  return { problem, row: { method, settings: settings as Prisma.InputJsonObject }, documents };
}

export async function requireRoomInQueue(database: Database, actorId: string, runs: number): Promise<void> {
  const most = serverSettings().TAKT_MAX_QUEUED_RUNS;
  const waiting = await database.run.count({ where: { status: "queued", requestedById: actorId } });
  if (waiting + runs <= most) return;
  throw new AppError(
    "limit",
    `You have ${waiting} runs waiting, and the limit is ${most}. Wait, or stop some.`,
  );
}
