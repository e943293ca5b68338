import type { z } from "zod";
import { requireRole } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { snapshot } from "../../plant/snapshots/snapshot.ts";
import { db } from "../../runtime/database.ts";
import { createRun, requireRoomInQueue, type CreateRunOptions } from "../create-run.ts";
import { loadParentPlan, loadPublishedPlan } from "../publishing/published-plan.ts";
import { prepareReplan, replanStart } from "../replan/prepare-replan.ts";
import { replanRequestSchema, usualSeconds } from "../replan/replan-plant.ts";
import { requireOpen } from "./edit-scenarios.ts";
import { getScenario, type ScenarioOptions, type Trial } from "./get-scenario.ts";
import { hidesDemand, resolveScenario } from "./resolve-scenario.ts";

export const trialRequestSchema = replanRequestSchema.pick({ kind: true, stability: true, seconds: true });

/**
 * Queues two runs, alike but for the scenario's changes, so that what differs between them is the scenario's doing.
 * Where the level has a published plan, both are replans of it.
 */
export async function planScenario({
  request,
  ...options
}: ScenarioOptions & { request: z.input<typeof trialRequestSchema> }): Promise<Trial> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  const scenario = await getScenario(options);
  requireOpen(scenario);
  const { kind, stability, seconds = usualSeconds(kind) } = parseInput(trialRequestSchema, request);
  const live = await loadPlantData({ actor, plantId });
  const published = await loadPublishedPlan({ actor, plantId, kind });
  const parent = hidesDemand(kind, scenario.changes)
    ? undefined
    : await loadParentPlan({ actor, plantId, kind });
  const start = published ? replanStart(live, published) : planningInstant(live);

  function prepare(data: PlantData): CreateRunOptions {
    const common = { actor, plantId, purpose: "scenario" } as const;
    if (!published) return { ...common, ...snapshot(data, kind, { start, parent }), settings: { seconds } };
    const { problem, context, baseline, price } = prepareReplan({
      data,
      published,
      parent,
      stability,
      start,
    });
    return {
      ...common,
      problem,
      context,
      start: baseline,
      baseline,
      parentRunId: published.runId,
      settings: { seconds, stability: price },
    };
  }
  const [asItIs, changed] = [prepare(live), prepare(resolveScenario(live, scenario.changes).data)];
  await requireRoomInQueue(db(), actor.id, 2);
  const base = await createRun({ ...asItIs, note: `Without "${scenario.name}"` });
  const { id: scenarioId, version } = scenario;
  const run = await createRun({
    ...changed,
    note: scenario.name,
    onCreate: ({ id: runId }, transaction) =>
      transaction.scenarioTrial.create({ data: { runId, baseRunId: base.id, scenarioId, version } }),
  });
  return { run, base, version };
}
