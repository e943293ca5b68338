// The entry point of a solver thread.
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { News, Task } from "./messages.ts";
import { runTask } from "./run-task.ts";

const port = parentPort;
if (!port) throw new Error("This file runs only as a solver thread.");
const { task, thread } = workerData as { task: Task; thread: number };

await runTask(task, thread, {
  send: (report) => port.postMessage(report),
  poll: () => receiveMessageOnPort(port)?.message as News | undefined,
});
