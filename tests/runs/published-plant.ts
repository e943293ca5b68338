import type { Kind } from "@/lib/engines/kinds.ts";
import type { PlantData } from "@/lib/plant/plant-data.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { publishPlan } from "@/lib/runs/publishing/publish-plan.ts";
import { getPublication } from "@/lib/runs/publishing/published-plan.ts";
import { hasPlan, isFinished } from "@/lib/runs/run.ts";
import { savePlan } from "@/lib/runs/save-plan.ts";
import { stopRun } from "@/lib/runs/stop-run.ts";
import { planner } from "../support/database.ts";
import { ended, runWhen } from "../support/runs.ts";
import { firstPlan, rollingPlant, withOrders } from "./replan/rolling-plant.ts";

export const actor = planner;

export async function storedPlant(data: PlantData = withOrders(rollingPlant())) {
  return (await createPlant({ actor, ...data })).id;
}

/** A finished run with a fresh plan of the plant, made without a worker. */
export async function draftOf(plantId: string, kind: Kind) {
  return savePlan({ actor, plantId, ...(await firstPlan(await loadPlantData({ actor, plantId }), kind)) });
}

export async function publish({ id, plantId, kind }: { id: string; plantId: string | null; kind: Kind }) {
  const current = await getPublication({ actor, plantId: plantId!, kind });
  return publishPlan({ actor, runId: id, replaces: current?.id ?? null });
}

export async function publishedPlant(kind: Kind = "shop", data?: PlantData) {
  const plantId = await storedPlant(data);
  const run = await draftOf(plantId, kind);
  return { plantId, run, publication: await publish(run) };
}

/** Stops a run as soon as it has a plan. A short time limit would do on a quiet machine, and leave none on a busy one. */
export async function keepFirstPlan(run: { id: string }) {
  await runWhen(run, (now) => hasPlan(now) || isFinished(now));
  await stopRun({ actor, runId: run.id });
  return ended(run);
}
