// Where features plug into the worker.
import type { Job } from "bullmq";
import type { Run } from "../lib/runs/run.ts";

/** Called after a queued run has ended, however it ended. A crash may repeat the call, so each must be idempotent. */
export const AFTER_RUN: ((run: Run) => Promise<unknown>)[] = [];

/** The processors of the `chores` queue, by job name. */
export const CHORES: Record<string, (job: Job<unknown>) => Promise<unknown>> = {};

/** Called every few seconds by every worker, to put back into the queue what only the database still knows. */
export const UPKEEP: (() => Promise<unknown>)[] = [];
