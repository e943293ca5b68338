"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { deleteSweep } from "@/lib/runs/scenarios/delete-sweep.ts";
import { applyScenario } from "@/lib/runs/scenarios/apply-scenario.ts";
import { deleteScenario } from "@/lib/runs/scenarios/delete-scenario.ts";
import { saveScenario } from "@/lib/runs/scenarios/save-scenario.ts";
import { planScenario } from "@/lib/runs/scenarios/plan-scenario.ts";
import type { Scenario } from "@/lib/runs/scenarios/scenario.ts";
import { startSweep, type StartSweepOptions } from "@/lib/runs/scenarios/start-sweep.ts";
import { stopSweep } from "@/lib/runs/scenarios/stop-sweep.ts";

export async function createScenarioAction(plantId: string, name: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    const { id } = await saveScenario({ actor, plantId, fields: { name } });
    redirect(`/plants/${plantId}/what-if/scenarios/${id}`);
  });
}

export async function changeScenarioAction(
  plantId: string,
  scenarioId: string,
  version: number,
  fields: Pick<Scenario, "name" | "changes">,
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await saveScenario({ actor, plantId, existing: { scenarioId, version }, fields });
    refresh();
  });
}

export async function planScenarioAction(
  plantId: string,
  scenarioId: string,
  request: Parameters<typeof planScenario>[0]["request"],
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await planScenario({ actor, plantId, scenarioId, request });
    refresh();
  });
}

export async function applyScenarioAction(
  plantId: string,
  scenarioId: string,
  version: number,
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await applyScenario({ actor, plantId, scenarioId, version });
    refresh();
  });
}

export async function deleteScenarioAction(plantId: string, scenarioId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await deleteScenario({ actor, plantId, scenarioId });
    redirect(`/plants/${plantId}/what-if`);
  });
}

export async function startSweepAction(
  plantId: string,
  request: StartSweepOptions["request"],
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    const { id } = await startSweep({ actor, plantId, request });
    redirect(`/plants/${plantId}/what-if/sweeps/${id}`);
  });
}

export async function stopSweepAction(plantId: string, sweepId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await stopSweep({ actor, plantId, sweepId });
    refresh();
  });
}

export async function deleteSweepAction(plantId: string, sweepId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await deleteSweep({ actor, plantId, sweepId });
    redirect(`/plants/${plantId}/what-if`);
  });
}
