// Where features plug into the worker.
import type { Job } from "bullmq";
import { z } from "zod";
import { FORECAST_CHORE, offerForecasts } from "../lib/forecasting/request-forecast.ts";
import { serveForecast } from "../lib/forecasting/serve-forecast.ts";
import { queue } from "../lib/runs/queue/queues.ts";
import { retryReplan } from "../lib/runs/replan/retry-replan.ts";
import { planAlternative } from "../lib/runs/replan/stability-cost.ts";
import type { Run } from "../lib/runs/run.ts";
import { continueSweep } from "../lib/runs/scenarios/sweep-order.ts";
import { offerDueSchedules, SCHEDULE_CHORE, serveSchedule } from "../lib/runs/schedules/due-schedules.ts";
import { settleScheduledRun } from "../lib/runs/schedules/settle-scheduled-run.ts";

/** Called after a queued run has ended, however it ended. A crash may repeat the call, so each must be idempotent. */
export const AFTER_RUN: ((run: Run) => Promise<unknown>)[] = [
  settleScheduledRun,
  retryReplan,
  planAlternative,
  continueSweep,
];

/** The processors of the `chores` queue, by job name. */
export const CHORES: Record<string, (job: Job<unknown>) => Promise<unknown>> = {
  [FORECAST_CHORE]: ({ data }) => serveForecast(z.object({ plantId: z.string() }).parse(data).plantId),
  async [SCHEDULE_CHORE]({ data, repeatJobKey }) {
    // Release 0.1.0 kept a copy of each schedule in the queue.
    if (repeatJobKey) await queue("chores").removeJobScheduler(repeatJobKey);
    await serveSchedule(z.object({ scheduleId: z.string() }).parse(data).scheduleId);
  },
};

/** Called every few seconds by every worker, to put back into the queue what only the database still knows. */
export const UPKEEP: (() => Promise<unknown>)[] = [offerDueSchedules, offerForecasts];
