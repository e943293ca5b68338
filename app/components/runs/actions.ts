"use server";
import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { requireActor } from "@/app/session.ts";
import { createRun } from "@/lib/runs/create-run.ts";
import { deleteRun } from "@/lib/runs/delete-run.ts";
import { getRun, getRunProblem } from "@/lib/runs/get-run.ts";
import { requirePlanner } from "@/lib/runs/run-row.ts";
import { stopRun } from "@/lib/runs/stop-run.ts";
import type { ActionResult } from "../ui/action-result.ts";
import { attempt } from "../ui/attempt.ts";

export async function stopRunAction(runId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await stopRun({ actor, runId });
  });
}

/** Plans a run's problem anew, as an uploaded one. */
export async function planAgainAction(runId: string, seconds: number): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    requirePlanner(actor, await getRun({ actor, runId }));
    const { problem } = await getRunProblem({ actor, runId });
    redirect(`/runs/${(await createRun({ actor, problem, settings: { seconds } })).id}`);
  });
}

/** From a list, which stays in view. */
export async function deleteRunAction(runId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(() => deleteRun({ actor, runId }).then(refresh));
}

/** From the run's own screen, which gives way to its list. */
export async function deleteOpenRunAction(runId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    const { plantId } = await getRun({ actor, runId });
    await deleteRun({ actor, runId });
    redirect(plantId ? `/plants/${plantId}/runs` : "/runs");
  });
}
