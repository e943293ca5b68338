import type { Worker } from "node:worker_threads";
import { keepHighsCompiled } from "../milp/keep-compiled.ts";
import { now, type Report, type Task } from "./messages.ts";
import type { Outcome } from "./outcome.ts";
import { startThread } from "./start-thread.ts";

/** How long a thread has to hand in its last plan after it is told to stop. */
const GRACE_MS = 500;

/** Runs the task on its threads until they end, time is up, the answer is decided or `signal` aborts. */
export async function runThreads(task: Task, outcome: Outcome, signal?: AbortSignal): Promise<void> {
  const { iterations } = task.settings;
  const workers = Array.from({ length: task.threads }, (_, thread) => startThread({ task, thread }));

  let grace: NodeJS.Timeout | undefined;
  const stop = (): void => {
    Atomics.store(task.stop, 0, 1);
    grace ??= setTimeout(() => workers.forEach((worker) => void worker.terminate()), GRACE_MS);
  };
  const deadline = setTimeout(stop, task.deadline - now());
  signal?.addEventListener("abort", stop);
  if (signal?.aborted) stop();

  let listenerFault: unknown;
  const receive = (sender: Worker, report: Report): void => {
    try {
      outcome.record(report);
    } catch (error) {
      listenerFault ??= error;
      stop();
    }
    // Not sooner, so that nothing delays the first plan.
    if (report.type === "plan") keepHighsCompiled();
    if (iterations !== undefined) return;
    if (outcome.isDecided() || Atomics.load(task.stop, 0) !== 0) return stop();
    if (report.type === "plan" || report.type === "bound" || report.type === "peer") {
      for (const worker of workers) if (worker !== sender) worker.postMessage(report);
    }
  };

  await Promise.all(
    workers.map(async (worker) => {
      worker.on("error", (error: Error) => outcome.recordCrash(error));
      // Its last report is enough: a thread exits only once V8 has finished compiling HiGHS in the background.
      await new Promise<unknown>((resolve) => {
        worker.on("message", (report: Report) =>
          report.type === "end" ? resolve(report) : receive(worker, report),
        );
        worker.once("exit", resolve);
      });
      if (Atomics.load(task.stop, 0) !== 0) stop();
    }),
  );
  clearTimeout(deadline);
  clearTimeout(grace);
  signal?.removeEventListener("abort", stop);
  if (listenerFault) throw listenerFault;
}
