// The entry point of a solver thread.
import { constants, getPriority, setPriority } from "node:os";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { News, Report, Task } from "./messages.ts";
import { runTask } from "./run-task.ts";

const port = parentPort;
if (!port) throw new Error("This file runs only as a solver thread.");
const { task, thread } = workerData as { task: Task; thread: number };
let mustGiveWay = task.background;

/** Somebody is waiting for the first plan; its improvement can wait for pages and heartbeats. */
function giveWayAfter(report: Report | undefined): void {
  if (!mustGiveWay || report?.type !== "plan") return;
  mustGiveWay = false;
  try {
    // On Linux a priority belongs to the calling thread, so the next solve starts afresh.
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may not allow it, and solving does not need it.
  }
}

await runTask(task, thread, {
  send(report) {
    port.postMessage(report);
    giveWayAfter(report);
  },
  poll() {
    const news = receiveMessageOnPort(port)?.message as News | undefined;
    giveWayAfter(news);
    return news;
  },
});
