import { createServer } from "node:http";
import { startWorker } from "../../../worker/start-worker.ts";
import { checkHealth } from "../../runs/check-health.ts";
import { openQueues } from "../../runs/queue/queues.ts";
import { listen } from "../../runtime/listen.ts";
import { openDatabase } from "../../runtime/open-database.ts";
import { runUntilStopped } from "../../runtime/shutdown.ts";

export interface WorkerFlags {
  data?: string;
  healthPort?: number;
}

export async function work({ data, healthPort }: WorkerFlags): Promise<void> {
  await runUntilStopped(async (onStop) => {
    onStop(await openDatabase({ data }));
    await openQueues();
    if (healthPort !== undefined) onStop(await serveHealth(healthPort));
    onStop(startWorker().close);
  });
}

/** Returns the function that stops it. */
async function serveHealth(port: number): Promise<() => void> {
  const server = createServer(async (_request, response) => {
    const health = await checkHealth();
    response.writeHead(health.ok ? 200 : 503, { "content-type": "application/json" });
    response.end(JSON.stringify(health));
  });
  await listen(server, { port, host: "127.0.0.1", flag: "--health-port" });
  return () => server.close().closeAllConnections();
}
