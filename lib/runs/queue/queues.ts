// BullMQ on Redis when REDIS_URL is set, and otherwise on PostgreSQL. Nothing outside this file knows which.
import { setTimeout as sleep } from "node:timers/promises";
import {
  createPostgresBackend,
  createRedisBackend,
  withBackend,
  type Processor,
  type Queue,
  type Worker,
  type WorkerOptions,
} from "bullmq";
import { connectionConfig } from "../../runtime/database.ts";
import { log } from "../../runtime/log.ts";
import { settings } from "../../runtime/settings.ts";
import { forgetSingleton, singleton } from "../../runtime/singleton.ts";
import { within } from "../../runtime/timing.ts";

/** `runs` holds solves. `chores` holds short jobs, such as recurring ones, which must not wait behind a solve. */
export type QueueName = "runs" | "chores";

const CLOSE_MS = 2000;
const RETRY_MS = 1000;

/** The two backends' classes differ only in their connection, so both go by the types of the Redis ones. */
function backend(): {
  Queue: typeof Queue;
  Worker: typeof Worker;
  options: Pick<WorkerOptions, "connection">;
} {
  const url = settings().REDIS_URL;
  const classes = url ? withBackend(createRedisBackend) : withBackend(createPostgresBackend);
  const options = url
    ? { connection: { url, retryStrategy: (tries: number) => Math.min(200 * tries, 2000) }, prefix: "takt" }
    : { connection: { ...connectionConfig(), schema: "bullmq", migrate: true, max: 3 } };
  return { ...classes, options } as unknown as ReturnType<typeof backend>;
}

export function queue(name: QueueName): Queue {
  const create = (): Queue => {
    const { Queue, options } = backend();
    // The database remembers what happened, and a finished job's id must be free to be offered again.
    const defaultJobOptions = { removeOnComplete: true, removeOnFail: true };
    const opened = new Queue(name, { ...options, defaultJobOptions }).on("error", reportFault(name));
    // BullMQ would answer every later call with the failure of its first connection.
    opened.waitUntilReady().catch(() => forgetSingleton(`queue ${name}`, opened));
    return opened;
  };
  return singleton(`queue ${name}`, create, (opened) => within(CLOSE_MS, opened.close()));
}

/** Processes the queue's jobs until `signal` aborts, and resolves once the jobs in hand have ended. */
export async function consume<Data>(
  { name, concurrency, signal }: { name: QueueName; concurrency: number; signal: AbortSignal },
  processor: Processor<Data>,
): Promise<void> {
  const { Worker, options } = backend();
  const leaseMs = 1000 * settings().TAKT_LEASE_SECONDS;
  const timings = { lockDuration: leaseMs, stalledInterval: leaseMs, runRetryDelay: RETRY_MS };
  const report = reportFault(name);
  while (!signal.aborted) {
    const worker = new Worker<Data>(name, processor, { ...options, ...timings, concurrency, autorun: false })
      .on("error", report)
      .on("failed", (job, err) => log().error({ err, queue: name, job: job?.name }, "A job failed"));
    const close = (): Promise<void> => worker.close().catch(report);
    signal.addEventListener("abort", close);
    try {
      // A worker keeps the failure of its first connection, and if it ran would retry it without ever yielding.
      await worker.waitUntilReady();
      await worker.run();
    } catch (error) {
      report(error as Error);
    }
    signal.removeEventListener("abort", close);
    await close();
    await sleep(RETRY_MS, undefined, { signal }).catch(() => {});
  }
}

/** While a server is down, every reconnection fails: one line every few seconds says as much. */
function reportFault(name: QueueName): (err: Error) => void {
  let quietUntil = 0;
  return (err) => {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + 5000;
    log().warn({ queue: name, cause: err.message || String(err) }, "The queue had a fault");
  };
}

/** PostgreSQL's queue makes its tables now, so that a lack of rights shows at the start. Redis may come up later. */
export async function openQueues(): Promise<void> {
  for (const name of ["runs", "chores"] as const) {
    const opened = queue(name);
    if (!settings().REDIS_URL) await opened.waitUntilReady();
  }
}
