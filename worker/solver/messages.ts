// What passes between a worker and its solver processes. Documents travel as JSON text, which only the solver parses.
import type { SolveSettings, ThreadFault } from "../../lib/engines/solve-options.ts";
import type { Checkpoint } from "../../lib/runs/lifecycle/lease.ts";

export interface Assignment {
  problem: string;
  start: string | null;
  baseline: string | null;
  /** The best plan of earlier attempts. */
  plan: string | null;
  /** The time that earlier attempts spent. */
  spentSeconds: number;
  settings: SolveSettings & { memoryMegabytes: number };
}

export type Order = { type: "solve"; assignment: Assignment } | { type: "stop" };

export type Verdict =
  | { type: "solved"; last: Checkpoint; threadFault?: ThreadFault }
  /** The method cannot take this problem, so another try would not help. */
  | { type: "refused"; message: string }
  | { type: "out-of-memory" }
  | { type: "crashed"; cause: string };

export type Dispatch =
  | { type: "progress"; checkpoint: Checkpoint }
  | { type: "warning"; message: string }
  | { type: "verdict"; verdict: Verdict; megabytes: number };
