import { availableParallelism } from "node:os";
import { parseProblem, type Plan, type PlanOf } from "./documents.ts";
import type { Kind } from "./kinds.ts";
import { now, type Task } from "./search/messages.ts";
import { Outcome } from "./search/outcome.ts";
import { runTask } from "./search/run-task.ts";
import { runThreads } from "./search/run-threads.ts";
import { findMethod, parseGivenPlan, parseSolveSettings, type SolveOptions } from "./solve-options.ts";

/** The plan type that answers a problem, as far as the problem's type tells. */
export type PlanFor<Document> = Document extends { kind: infer K extends Kind } ? PlanOf<K> : Plan;

const MOST_DEFAULT_THREADS = 8;

/**
 * Solves a problem document on worker threads, and resolves with the best plan when the search ends.
 * Rejects with an InputError when the document or an option is malformed, or the method cannot take the problem.
 */
export async function solve<Document>(
  problem: Document,
  options: SolveOptions = {},
): Promise<PlanFor<Document>> {
  const { task, outcome } = prepare(problem, options);
  if (findMethod(task.problem.kind, task.settings.method).instant) await runHere(task, outcome);
  else await runThreads(task, outcome, options.signal);
  return outcome.result() as PlanFor<Document>;
}

/** As `solve`, but on the calling thread, which it blocks. For small problems, where starting a thread is the cost. */
export async function solveInline<Document>(
  problem: Document,
  options: Omit<SolveOptions, "threads" | "signal" | "background"> = {},
): Promise<PlanFor<Document>> {
  const { task, outcome } = prepare(problem, { ...options, threads: 1 });
  await runHere(task, outcome);
  return outcome.result() as PlanFor<Document>;
}

function runHere(task: Task, outcome: Outcome): Promise<void> {
  return runTask(task, 0, { send: (report) => outcome.record(report), poll: () => undefined });
}

function prepare(document: unknown, options: SolveOptions): { task: Task; outcome: Outcome } {
  const started = now();
  const { start, baseline, background = false, signal: _signal, onProgress, onWarning, ...given } = options;
  const problem = parseProblem(document);
  const settings = parseSolveSettings(problem.kind, given);
  const threads = settings.threads ?? Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
  const startPlan = parseGivenPlan(problem.kind, start, "start");
  const baselinePlan = parseGivenPlan(problem.kind, baseline, "baseline");
  // Threads stop a little early, so that the last plan is checked and handed over within the time given.
  const handover = Math.min(0.25, 0.05 * settings.seconds);
  const task: Task = {
    problem,
    settings,
    start: startPlan ?? baselinePlan,
    baseline: baselinePlan ?? startPlan,
    threads: findMethod(problem.kind, settings.method).parallel ? threads : 1,
    background,
    deadline: started + 1000 * (settings.seconds - handover),
    stop: new Int32Array(new SharedArrayBuffer(4)),
    spare: new Int32Array(new SharedArrayBuffer(4)),
  };
  return { task, outcome: new Outcome(task, started, { onProgress, onWarning }) };
}
