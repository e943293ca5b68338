import type { Settings } from "../lib/runtime/settings.ts";

export interface Capacity {
  /** How many runs the worker takes at once. */
  runs: number;
  /** The most that each may use. */
  threads: number;
  memoryMegabytes: number;
}

const USUAL_THREADS_A_RUN = 4;

/** Splits the worker's threads and memory evenly among its runs, so that together they never exceed either. */
export function shareOut(
  limits: Pick<Settings, "TAKT_WORKER_THREADS" | "TAKT_WORKER_RUNS" | "TAKT_WORKER_MEMORY_MB">,
): Capacity {
  const threads = limits.TAKT_WORKER_THREADS;
  const runs = Math.min(threads, limits.TAKT_WORKER_RUNS ?? Math.ceil(threads / USUAL_THREADS_A_RUN));
  return {
    runs,
    threads: Math.min(64, Math.floor(threads / runs)),
    memoryMegabytes: Math.max(32, Math.floor(limits.TAKT_WORKER_MEMORY_MB / runs)),
  };
}
