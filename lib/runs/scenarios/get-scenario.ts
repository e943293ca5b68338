import { requireRole, type Actor } from "../../access/actor.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, storableText, type Database } from "../../runtime/database.ts";
import { listRuns } from "../list-runs.ts";
import type { Run } from "../run.ts";
import { scenarioFrom, type Scenario } from "./scenario.ts";

export interface ScenarioOptions {
  actor: Actor;
  plantId: string;
  scenarioId: string;
}

export const MOST_SCENARIOS = 500;
const TRIALS_LISTED = 10;

export async function getScenario(
  { actor, plantId, scenarioId }: ScenarioOptions,
  database: Database = db(),
): Promise<Scenario> {
  requireRole(actor, "viewer", plantId);
  const row = await database.scenario.findUnique({
    where: { id: storableText(scenarioId), plantId: storableText(plantId) },
  });
  if (!row) throw AppError.notFound("scenario");
  return scenarioFrom(row);
}

/** Newest first. */
export async function listScenarios({
  actor,
  plantId,
}: Omit<ScenarioOptions, "scenarioId">): Promise<Scenario[]> {
  await getPlant({ actor, plantId });
  return (await db().scenario.findMany({ where: { plantId }, orderBy: { createdAt: "desc" } })).map(
    scenarioFrom,
  );
}

export interface Trial {
  /** With the scenario's changes, and without. */
  run: Run;
  base: Run;
  /** The scenario's version that was planned. */
  version: number;
}

/** The latest times that the scenario was planned. */
export async function listTrials(options: ScenarioOptions): Promise<Trial[]> {
  const { id } = await getScenario(options);
  const rows = await db().scenarioTrial.findMany({
    where: { scenarioId: id },
    orderBy: { runId: "desc" },
    take: TRIALS_LISTED,
  });
  const { items } = await listRuns({
    actor: options.actor,
    ids: rows.flatMap(({ runId, baseRunId }) => [runId, baseRunId]),
  });
  const runs = new Map(items.map((run) => [run.id, run]));
  return rows.map(({ runId, baseRunId, version }) => ({
    run: runs.get(runId)!,
    base: runs.get(baseRunId)!,
    version,
  }));
}
