import type { z } from "zod";
import { requireRole } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { snapshot } from "../../plant/snapshots/snapshot.ts";
import { db } from "../../runtime/database.ts";
import { createRuns, type CreateRunOptions } from "../create-run.ts";
import { getRun } from "../get-run.ts";
import type { Idempotency } from "../idempotency.ts";
import { loadParentPlan, loadPublishedPlan } from "../publishing/published-plan.ts";
import { prepareReplan, replanStart } from "../replan/prepare-replan.ts";
import { replanRequestSchema, usualSeconds } from "../replan/replan-plant.ts";
import { getScenario, requireOpen, type ScenarioOptions } from "./get-scenario.ts";
import { hidesDemand, historyFor, resolveScenario } from "./resolve-scenario.ts";
import type { Trial } from "./scenario.ts";

export const trialRequestSchema = replanRequestSchema.pick({ kind: true, stability: true, seconds: true });

export interface PlanScenarioOptions extends ScenarioOptions {
  request: z.input<typeof trialRequestSchema>;
  idempotency?: Idempotency;
}

/**
 * Queues two runs, alike but for the scenario's changes, so that what differs between them is the scenario's doing.
 * Where the level has a published plan, both are replans of it.
 */
export async function planScenario({
  request,
  idempotency,
  ...options
}: PlanScenarioOptions): Promise<Trial> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  const scenario = await getScenario(options);
  requireOpen(scenario);
  const { kind, stability, seconds = usualSeconds(kind) } = parseInput(trialRequestSchema, request);
  const live = await loadPlantData({ actor, plantId, history: historyFor(scenario.changes) });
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
  const base = await createRuns(
    [
      { ...prepare(live), note: `Without "${scenario.name}"`, idempotency },
      { ...prepare(resolveScenario(live, scenario.changes).data), note: scenario.name },
    ],
    ([{ id: baseRunId }, { id: runId }], transaction) =>
      transaction.scenarioTrial.create({
        data: { runId, baseRunId, scenarioId: scenario.id, version: scenario.version },
      }),
  );
  const { runId, version } = await db().scenarioTrial.findUniqueOrThrow({ where: { baseRunId: base.id } });
  return { run: await getRun({ actor, runId }), base, version };
}
