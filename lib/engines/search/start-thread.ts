// Solver threads take about as long to load their code as the caller does, so a command starts its first one early.
import { createRequire } from "node:module";
import { Worker, type ResourceLimits } from "node:worker_threads";
import type { Task } from "./messages.ts";

export interface Assignment {
  task: Task;
  thread: number;
}

let spare: Worker | undefined;

function newThread(resourceLimits?: ResourceLimits): Worker {
  return new Worker(createRequire(import.meta.url).resolve("#solver-thread"), {
    resourceLimits,
    execArgv: [],
  });
}

/** Has a thread ready for the next solve. It does not keep the process alive. */
export function prepareThread(): void {
  const worker = (spare ??= newThread());
  worker.unref();
  // The thread that replaces it meets the same fault, and reports it.
  worker.once("error", () => (spare = spare === worker ? undefined : spare));
}

export function startThread(assignment: Assignment): Worker {
  const megabytes = assignment.task.settings.memoryMegabytes;
  const worker = megabytes ? newThread({ maxOldGenerationSizeMb: megabytes }) : (spare ?? newThread());
  if (worker === spare) spare = undefined;
  worker.ref();
  worker.postMessage(assignment);
  return worker;
}
