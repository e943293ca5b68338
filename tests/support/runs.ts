import { createRun, type CreateRunOptions } from "@/lib/runs/create-run.ts";
import { getRun } from "@/lib/runs/get-run.ts";
import { isFinished, type Run } from "@/lib/runs/run.ts";
import { admin, planner } from "./database.ts";
import { exampleDocument } from "./examples.ts";
import { eventually } from "./processes.ts";

/** Ends by itself at once. */
export const QUICK = { problem: exampleDocument("shop", "edge-changeover"), method: "edd", seconds: 60 };
/** Soon has a plan, is never proven, and so goes on until it is stopped. */
export const ENDLESS = { problem: exampleDocument("shop", "silva-p1"), method: "auto", seconds: 600 };

export function startRun({ problem, ...settings }: typeof QUICK, options: Partial<CreateRunOptions> = {}) {
  return createRun({ actor: planner, problem, settings: { threads: 1, ...settings }, ...options });
}

export function runWhen({ id }: { id: string }, isReached: (run: Run) => boolean) {
  return eventually(async () => {
    const run = await getRun({ actor: admin, runId: id });
    return isReached(run) ? run : undefined;
  });
}

export const ended = (run: { id: string }) => runWhen(run, isFinished);
export const solving = (run: { id: string }) =>
  runWhen(run, ({ status, objective }) => status === "running" && objective !== null);
