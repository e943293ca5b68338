// Puts runs on the queue. Offering one twice is harmless: the job's id is the same, and only one claim succeeds.
import { db } from "../../runtime/database.ts";
import { log } from "../../runtime/log.ts";
import { within } from "../../runtime/timing.ts";
import { queue } from "./queues.ts";

export interface RunJob {
  runId: string;
}

export interface WaitingRun {
  id: string;
  attempt: number;
  turn: number;
}

const OFFER_MS = 2000;
const MOST_OFFERED_AGAIN = 200;

async function offer(runs: WaitingRun[]): Promise<void> {
  if (runs.length === 0) return;
  const jobs = runs.map(({ id, attempt, turn }) => ({
    name: "run",
    data: { runId: id } satisfies RunJob,
    opts: { jobId: `${id}-${attempt}`, priority: turn },
  }));
  await within(OFFER_MS, queue("runs").addBulk(jobs));
}

/** Never throws: the runs are already saved, and `offerWaitingRuns` will find them. */
export async function offerRuns(runs: WaitingRun[]): Promise<void> {
  await offer(runs).catch((err: unknown) =>
    log().warn({ err, runId: runs[0].id }, "The queue is down; the run will be queued when it is back"),
  );
}

/** Makes up for whatever the queue has lost or was never told. */
export async function offerWaitingRuns(): Promise<void> {
  const runs = await db().run.findMany({
    where: { status: "queued" },
    select: { id: true, attempt: true, turn: true },
    orderBy: [{ turn: "asc" }, { createdAt: "asc" }],
    take: MOST_OFFERED_AGAIN,
  });
  await offer(runs);
}
