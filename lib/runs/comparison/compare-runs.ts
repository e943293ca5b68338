import type { Actor } from "../../access/actor.ts";
import type { Plan, Problem } from "../../engines/documents.ts";
import { InputError } from "../../engines/input-error.ts";
import { KIND_LABELS } from "../../engines/kinds.ts";
import { planContextSchema } from "../../plant/plan-context.ts";
import { db } from "../../runtime/database.ts";
import { getPlannedRun, underCurrentCodes, type PlannedRun } from "../publishing/published-plan.ts";
import { comparePlans, type Comparison } from "./compare-plans.ts";

export interface CompareRunsOptions {
  actor: Actor;
  runId: string;
  /** The run to compare it with, which is the comparison's "before". */
  withRunId: string;
}

export async function compareRuns({ actor, runId, withRunId }: CompareRunsOptions): Promise<Comparison> {
  return compareLoaded(
    await getPlannedRun({ actor, runId: withRunId }),
    await getPlannedRun({ actor, runId }),
  );
}

export async function compareLoaded(before: PlannedRun, after: PlannedRun): Promise<Comparison> {
  if (before.run.kind !== after.run.kind) {
    throw InputError.at(
      "with",
      `must be a plan of the same level: ${KIND_LABELS[after.run.kind].toLowerCase()}`,
    );
  }
  return comparePlans(
    before,
    after,
    after.run.parentRunId === before.runId ? await baselineOf(after) : undefined,
  );
}

async function baselineOf({ run, renamed }: PlannedRun): Promise<Plan | undefined> {
  const isRenamed = renamed.length > 0;
  const stored = await db().runDocuments.findUnique({
    where: { runId: run.id },
    select: { baseline: true, problem: isRenamed, context: isRenamed },
  });
  if (!stored?.baseline) return undefined;
  const plan = JSON.parse(stored.baseline) as Plan;
  if (!isRenamed) return plan;
  const [problem, context] = [
    JSON.parse(stored.problem) as Problem,
    planContextSchema.parse(JSON.parse(stored.context!)),
  ];
  return (await underCurrentCodes(run, { problem, plan, context })).plan;
}
