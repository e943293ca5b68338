// A throwaway install on loopback, for the load benchmarks.
import { systemActor } from "../../lib/access/actor.ts";
import { createToken } from "../../lib/access/tokens/create-token.ts";
import { openDatabase } from "../../lib/runtime/open-database.ts";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startCommand, startServer, type TaktProcess } from "../../scripts/takt-process.ts";

export interface Install {
  url: string;
  workers: TaktProcess[];
  /** Calls the API as an administrator. Anything but success is an error. */
  call<Answer>(path: string, body?: unknown): Promise<Answer>;
}

/** The database is as durable as a user's. `db()` reaches it while `work` runs. */
export async function withInstall(
  workerCount: number,
  work: (install: Install) => Promise<void>,
): Promise<void> {
  if (process.env.DATABASE_URL)
    throw new Error("Unset DATABASE_URL: this benchmark fills a database of its own.");
  const data = mkdtempSync(join(tmpdir(), "takt-load-"));
  const closeDatabase = await openDatabase({ data });
  const processes: TaktProcess[] = [];
  try {
    const server = await startServer({ args: ["--no-worker"] });
    processes.push(server);
    while (processes.length <= workerCount)
      processes.push(await startCommand("worker", /Worker started/, {}));
    const { token } = await createToken({ actor: systemActor(), name: "Benchmark", role: "admin" });
    await work({
      url: server.url,
      workers: processes.slice(1),
      async call(path, body) {
        const response = await fetch(server.url + path, {
          method: body === undefined ? "GET" : "POST",
          headers: { authorization: `Bearer ${token}` },
          body: JSON.stringify(body),
        });
        if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
        return response.json();
      },
    });
  } finally {
    await Promise.all(processes.map((running) => running.stop()));
    await closeDatabase();
    rmSync(data, { recursive: true, force: true });
  }
}
