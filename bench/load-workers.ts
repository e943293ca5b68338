// Many small runs over three workers: each must finish, and exactly once. Set REDIS_URL to queue them on Redis.
import { setTimeout as sleep } from "node:timers/promises";
import type { Run } from "../lib/runs/run.ts";
import { db } from "../lib/runtime/database.ts";
import { generateShop } from "./generate-shop.ts";
import { withInstall } from "./load/install.ts";
import { describeHardware } from "./support/report.ts";

const RUNS = 500;
const WORKERS = 3;
const MOST_SECONDS = 900;

/** The runs that a worker's log says it ended. */
function endedIn(output: string): string[] {
  const lines = output.split("\n").filter((line) => line.includes('"Run ended"'));
  return lines.map((line) => (JSON.parse(line) as { runId: string }).runId);
}

await withInstall(WORKERS, async ({ call, workers }) => {
  const began = Date.now();
  const ids: string[] = [];
  for (let seed = 1; seed <= RUNS; seed++) {
    const problem = generateShop({ orders: 10, machines: 5, seed });
    ids.push((await call<Run>("/api/v1/runs", { problem, method: "edd", seconds: 60 })).id);
  }
  const unfinished = { where: { finishedAt: null } };
  while ((await db().run.count(unfinished)) > 0 && Date.now() - began < 1000 * MOST_SECONDS) await sleep(200);
  const seconds = (Date.now() - began) / 1000;

  await Promise.all(workers.map((worker) => worker.stop()));
  const ended = workers.map((worker) => endedIn(worker.output()));
  const endings = ended.flat();
  const once = ids.filter((id) => endings.filter((other) => other === id).length === 1).length;
  const done = await db().run.count({ where: { status: "done", attempt: 1, objective: { not: null } } });
  console.log(`${describeHardware()}; queue on ${process.env.REDIS_URL ? "Redis" : "PostgreSQL"}.`);
  console.log(
    `${RUNS} runs in ${seconds.toFixed(0)} s; by worker: ${ended.map(({ length }) => length).join(", ")}.`,
  );
  console.log(`${done} are done with a plan at their first attempt, and ${once} were ended exactly once.`);
  process.exitCode = done === RUNS && once === RUNS ? 0 : 1;
});
