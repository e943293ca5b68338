// Where features plug into the worker.
import type { Job } from "bullmq";
import { z } from "zod";
import { retryReplan } from "../lib/runs/replan/retry-replan.ts";
import type { Run } from "../lib/runs/run.ts";
import { fireSchedule } from "../lib/runs/schedules/fire-schedule.ts";
import { settleScheduledRun } from "../lib/runs/schedules/settle-scheduled-run.ts";
import { REPLAN_CHORE, syncSchedules } from "../lib/runs/schedules/sync-schedules.ts";

/** Called after a queued run has ended, however it ended. A crash may repeat the call, so each must be idempotent. */
export const AFTER_RUN: ((run: Run) => Promise<unknown>)[] = [settleScheduledRun, retryReplan];

/** The processors of the `chores` queue, by job name. */
export const CHORES: Record<string, (job: Job<unknown>) => Promise<unknown>> = {
  [REPLAN_CHORE]: ({ data, opts, timestamp }) =>
    fireSchedule({
      scheduleId: z.object({ scheduleId: z.string() }).parse(data).scheduleId,
      dueAt: new Date(opts.prevMillis ?? timestamp),
    }),
};

/** Called every few seconds by every worker, to put back into the queue what only the database still knows. */
export const UPKEEP: (() => Promise<unknown>)[] = [syncSchedules];
