import { systemActor } from "../../access/actor.ts";
import { InputError } from "../../engines/input-error.ts";
import { db, isUniqueViolation } from "../../runtime/database.ts";
import { getRunProblem } from "../get-run.ts";
import type { Run } from "../run.ts";
import { replanPlant } from "./replan-plant.ts";

/**
 * Where no plan can keep the frozen work, tries once more with that work free but dear to move. It takes a proof:
 * a search that only ran out of time is no reason to give up the frozen zone.
 */
export async function retryReplan(run: Run): Promise<Run | undefined> {
  if (run.planStatus !== "infeasible" || run.plantId === null) return undefined;
  const replan = await db().replan.findUnique({ where: { runId: run.id } });
  if (!replan?.holdsWork) return undefined;
  const actor = { ...systemActor(run.requestedByName), id: run.requestedById };
  const { context } = await getRunProblem({ actor, runId: run.id });
  return replanPlant({
    actor,
    plantId: run.plantId,
    request: {
      kind: run.kind,
      stability: "firm",
      unfreeze: true,
      start: context.start,
      seconds: run.settings.seconds,
      untilSettled: run.settings.untilSettled,
      note: run.note ?? undefined,
    },
    origin: { retryOfRunId: run.id, scheduleId: replan.scheduleId },
  }).catch((error: unknown) => {
    // Data that can no longer be planned would be refused at every later try too.
    if (isUniqueViolation(error) || error instanceof InputError) return undefined;
    throw error;
  });
}
