import { systemActor } from "../../access/actor.ts";
import { db, isUniqueViolation } from "../../runtime/database.ts";
import { getRunProblem } from "../get-run.ts";
import { hasPlan, type Run } from "../run.ts";
import { replanPlant } from "./replan-plant.ts";

/** Where a replan finds no plan around the frozen work, tries once more with that work free but dear to move. */
export async function retryReplan(run: Run): Promise<Run | undefined> {
  if (run.status !== "done" || hasPlan(run) || run.stopRequested || run.plantId === null) return undefined;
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
      start: context.start,
      seconds: run.settings.seconds,
      note: run.note ?? undefined,
    },
    origin: { retryOfRunId: run.id, scheduleId: replan.scheduleId },
  }).catch((error: unknown) => {
    if (isUniqueViolation(error)) return undefined;
    throw error;
  });
}
