import { requireRole, type Actor } from "../../access/actor.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { AppError } from "../../runtime/app-error.ts";
import { atOneInstant, db, storableText, type Database } from "../../runtime/database.ts";
import { runFrom, WITH_PLANT_NAME } from "../run-row.ts";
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
