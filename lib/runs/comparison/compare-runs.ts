import type { Actor } from "../../access/actor.ts";
import type { Plan } from "../../engines/documents.ts";
import { InputError } from "../../engines/input-error.ts";
import { KIND_LABELS } from "../../engines/kinds.ts";
import { db } from "../../runtime/database.ts";
import { getPlannedRun, type PlannedRun } from "../publishing/published-plan.ts";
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
  const stored =
    after.run.parentRunId === before.runId
      ? await db().runDocuments.findUnique({ where: { runId: after.runId }, select: { baseline: true } })
      : null;
  return comparePlans(before, after, stored?.baseline ? (JSON.parse(stored.baseline) as Plan) : undefined);
}
