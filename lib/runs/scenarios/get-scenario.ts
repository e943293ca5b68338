import { requireRole, type Actor } from "../../access/actor.ts";
import { loadRenames } from "../../plant/identity/rename-store.ts";
import type { Rename } from "../../plant/identity/renames.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { AppError } from "../../runtime/app-error.ts";
import { atOneInstant, db, storableText, type Database } from "../../runtime/database.ts";
import { runFrom, WITH_PLANT_NAME } from "../run-row.ts";
import { changesAfter } from "./follow-renames.ts";
import { scenarioFrom, type Scenario, type Trial } from "./scenario.ts";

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
  return underCurrentCodes(row, await loadRenames(row.plantId, row.renames, database));
}

/** One that has been applied is a record of what was done, and stays as it was. */
function underCurrentCodes(
  row: Parameters<typeof scenarioFrom>[0] & { renames: number },
  renames: Rename[],
): Scenario {
  const scenario = scenarioFrom(row);
  const since = renames.filter(({ number }) => number > row.renames && !row.appliedAt);
  return { ...scenario, changes: changesAfter(scenario.changes, since) };
}

/** Newest first. */
export async function listScenarios({
  actor,
  plantId,
}: Omit<ScenarioOptions, "scenarioId">): Promise<Scenario[]> {
  await getPlant({ actor, plantId });
  const renames = await loadRenames(plantId);
  const rows = await db().scenario.findMany({ where: { plantId }, orderBy: { createdAt: "desc" } });
  return rows.map((row) => underCurrentCodes(row, renames));
}

/** The latest times that the scenario was planned, newest first. */
export async function listTrials(options: ScenarioOptions): Promise<Trial[]> {
  const { id } = await getScenario(options);
  const rows = await atOneInstant((database) =>
    database.scenarioTrial.findMany({
      where: { scenarioId: id },
      include: { run: { include: WITH_PLANT_NAME }, base: { include: WITH_PLANT_NAME } },
      orderBy: { runId: "desc" },
      take: TRIALS_LISTED,
    }),
  );
  return rows.map(({ run, base, version }) => ({ run: runFrom(run), base: runFrom(base), version }));
}

export function requireOpen({ appliedAt, version }: Scenario, seen: number = version): void {
  if (appliedAt)
    throw new AppError("conflict", "This scenario has been applied, so its changes are the plant's now.");
  if (version !== seen)
    throw new AppError("conflict", "Someone has changed this scenario in the meantime. Look at it again.");
}
