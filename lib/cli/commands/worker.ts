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
    onStop(startWorker().close);
    if (healthPort === undefined) return;
    const server = createServer(async (_request, response) => {
      const health = await checkHealth();
      response.writeHead(health.ok ? 200 : 503, { "content-type": "application/json" });
      response.end(JSON.stringify(health));
    });
    await listen(server, { port: healthPort, host: "127.0.0.1" });
    onStop(() => server.close().closeAllConnections());
  });
}
