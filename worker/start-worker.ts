import { setMaxListeners } from "node:events";
import { recoverAbandonedRuns } from "../lib/runs/lifecycle/release-run.ts";
import { offerWaitingRuns, type RunJob } from "../lib/runs/queue/offer-runs.ts";
import { consume } from "../lib/runs/queue/queues.ts";
import { log } from "../lib/runtime/log.ts";
import { settings } from "../lib/runtime/settings.ts";
import { repeat, within } from "../lib/runtime/timing.ts";
import { attendRun } from "./attend-run.ts";
import { shareOut } from "./capacity.ts";
import { doChore, offerFollowUps } from "./chores.ts";
import { UPKEEP } from "./hooks.ts";
import { SolverPool } from "./solver/solver-pool.ts";

export interface RunningWorker {
  /** Saves the runs in hand and gives them back to the queue. */
  close(): Promise<void>;
}

const CHORES_AT_ONCE = 2;
const CLOSE_MS = 5000;

export function startWorker(): RunningWorker {
  const capacity = shareOut(settings());
  const solvers = new SolverPool();
  const leave = new AbortController();
  setMaxListeners(0, leave.signal);
  /** With the id of each one's run. */
  const attempts = new Map<Promise<void>, string>();

  const { signal } = leave;
  const runs = consume<RunJob>({ name: "runs", concurrency: capacity.runs, signal }, async ({ data }) => {
    const attempt = attendRun(data.runId, { solvers, capacity, leaving: signal });
    attempts.set(attempt, data.runId);
    await attempt.finally(() => attempts.delete(attempt));
    offerFollowUps().catch(() => {
      // The next round of upkeep offers it.
    });
  });
  const chores = consume({ name: "chores", concurrency: CHORES_AT_ONCE, signal }, doChore);
  const ms = 250 * settings().TAKT_LEASE_SECONDS;
  const recoverRuns = (): Promise<void> => recoverAbandonedRuns([...attempts.values()]);
  const upkeep = [recoverRuns, offerWaitingRuns, offerFollowUps, ...UPKEEP].map((work) =>
    repeat({ name: work.name, ms, signal }, work),
  );
  log().info(capacity, "Worker started");

  return {
    async close() {
      const closed = Promise.allSettled([runs, chores, ...upkeep]);
      // The consumers hear this first, so this worker never fetches the runs that it is about to hand over.
      leave.abort();
      await Promise.allSettled(attempts.keys());
      solvers.close();
      await within(CLOSE_MS, closed).catch(() => log().warn("The queue did not answer while closing"));
      log().info("Worker stopped");
    },
  };
}
