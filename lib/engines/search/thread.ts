// The entry point of a solver thread.
import { constants, getPriority, setPriority } from "node:os";
import { parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { News, Report } from "./messages.ts";
import { runTask } from "./run-task.ts";
import type { Assignment } from "./start-thread.ts";

const port = parentPort;
if (!port) throw new Error("This file runs only as a solver thread.");
// News that follows must stay in the port for `poll`, so the listener leaves with the first message.
const { task, thread } =
  (receiveMessageOnPort(port)?.message as Assignment | undefined) ??
  (await new Promise<Assignment>((resolve) => port.once("message", resolve)));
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
