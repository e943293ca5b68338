import { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { parsePlan, parseProblem, type Problem } from "../../engines/documents.ts";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { createRun } from "../create-run.ts";
import { getRun, getRunProblem } from "../get-run.ts";
import type { Idempotency } from "../idempotency.ts";
import { requirePlanner } from "../run-row.ts";
import { isWhatIf, type Run } from "../run.ts";
import { savePlan } from "../save-plan.ts";
import { withoutPins } from "./pins.ts";

export interface AdjustPlanOptions {
  actor: Actor;
  /** The run whose plan was adjusted. */
  runId: string;
  /** That run's problem, with other pins and nothing else changed. Absent: the pins stay. */
  problem?: unknown;
  plan: unknown;
  note?: string;
  /** Present: searches this long for the best plan around the pins. Absent: saves the plan as it is. */
  seconds?: number;
  idempotency?: Idempotency;
}

/** Makes a new run of a plan that was adjusted by hand. The original stays as it was. */
export async function adjustPlan({
  actor,
  runId,
  note,
  seconds,
  idempotency,
  ...given
}: AdjustPlanOptions): Promise<Run> {
  const run = await getRun({ actor, runId });
  requirePlanner(actor, run);
  const original = await getRunProblem({ actor, runId });
  const problem = parseProblem(given.problem ?? original.problem, ["problem"]);
  const plan = parsePlan(given.plan, ["plan"]);
  if (plan.kind !== run.kind) throw InputError.at("plan.kind", `must be "${run.kind}", as the problem is`);
  // Otherwise a plan for other demand or other machines could be published as the plant's.
  const unpinned = (each: Problem): string => JSON.stringify(parseProblem(withoutPins(each)));
  if (unpinned(problem) !== unpinned(original.problem)) {
    throw InputError.at("problem", "may differ from the run's own only in what is pinned");
  }
  const common = {
    actor,
    plantId: run.plantId,
    problem,
    context: original.context,
    name: run.name,
    note,
    idempotency,
    purpose: isWhatIf(run) ? run.purpose : "edit",
    parentRunId: run.id,
  } as const;
  if (seconds === undefined) return savePlan({ ...common, plan });
  return createRun({
    ...common,
    start: plan,
    settings: { seconds: parseInput(z.number(), seconds, ["seconds"]) },
  });
}
