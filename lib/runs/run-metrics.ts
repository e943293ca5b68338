import { Gauge, Registry } from "prom-client";
import { requireRole, type Actor } from "../access/actor.ts";
import { db } from "../runtime/database.ts";
import { metrics } from "../runtime/metrics.ts";
import { within } from "../runtime/timing.ts";
import { queue } from "./queue/queues.ts";
import { RUN_STATUSES } from "./run.ts";

/** This process's metrics and the whole installation's runs, in Prometheus's text format. */
export async function readMetrics({ actor }: { actor: Actor }): Promise<string> {
  requireRole(actor, "viewer");
  const [groups, workers] = await Promise.all([
    db().run.groupBy({
      by: ["status"],
      _count: true,
      _sum: { crashes: true, seconds: true },
      _min: { createdAt: true },
    }),
    within(2000, queue("runs").getWorkersCount()).catch(() => undefined),
  ]);
  const registry = new Registry();
  const gauge = (name: string, help: string, labelNames: string[] = []): Gauge =>
    new Gauge({ name: `takt_${name}`, help, labelNames, registers: [registry] });
  const runs = gauge("runs", "Stored runs.", ["status"]);
  const crashes = gauge("run_crashes", "Attempts at stored runs that lost their worker or solver.");
  const seconds = gauge("solve_seconds", "Time spent solving the stored runs.");
  const wait = gauge("oldest_queued_run_seconds", "Age of the oldest run that waits.");
  for (const status of RUN_STATUSES) runs.set({ status }, 0);
  for (const { status, _count, _sum, _min } of groups) {
    runs.set({ status }, _count);
    crashes.inc(_sum.crashes ?? 0);
    seconds.inc(_sum.seconds ?? 0);
    if (status === "queued" && _min.createdAt) wait.set((Date.now() - _min.createdAt.getTime()) / 1000);
  }
  gauge("queue_up", "1 when the queue answers.").set(workers === undefined ? 0 : 1);
  gauge("workers", "Workers connected to the queue.").set(workers ?? 0);
  return `${await metrics().registry.metrics()}\n${await registry.metrics()}`;
}
