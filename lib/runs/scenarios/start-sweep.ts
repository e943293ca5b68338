import type { z } from "zod";
import { requireRole, type Actor } from "../../access/actor.ts";
import { InputError, parseInput } from "../../engines/input-error.ts";
import type { Kind } from "../../engines/kinds.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { tidy } from "../../plant/snapshots/level-snapshot.ts";
import { snapshot } from "../../plant/snapshots/snapshot.ts";
import { TABLES } from "../../plant/tables/tables.ts";
import { db } from "../../runtime/database.ts";
import { createRuns, requireRoomInQueue } from "../create-run.ts";
import { type Idempotency, isRepeat } from "../idempotency.ts";
import { mapYielding } from "../map-yielding.ts";
import { loadParentPlan } from "../publishing/published-plan.ts";
import { getSweep } from "./get-sweep.ts";
import { hidesDemand, resolveScenario } from "./resolve-scenario.ts";
import { scenarioChangeSchema } from "./scenario.ts";
import { countedRow, pointCount, sweepChange, sweepLabel, sweepRequestSchema, type Sweep } from "./sweep.ts";

export interface StartSweepOptions {
  actor: Actor;
  plantId: string;
  request: z.input<typeof sweepRequestSchema>;
  idempotency?: Idempotency;
}

/** Queues one run for each value, or none. They wait in a lane of their own, so that other runs go between them. */
export async function startSweep({
  actor,
  plantId,
  request,
  idempotency,
}: StartSweepOptions): Promise<Sweep> {
  requireRole(actor, "planner", plantId);
  const { kind, variable, seconds, ...range } = parseInput(sweepRequestSchema, request);
  const values = Array.from({ length: pointCount(range) }, (_, index) =>
    tidy(range.from + index * range.step),
  );
  const live = await loadPlantData({ actor, plantId });
  // Saving checks this again, but a sweep that cannot be queued should not be worked out first.
  if (!(await isRepeat({ actor, idempotency }, db())))
    await requireRoomInQueue(db(), actor.id, values.length);
  const row = countedRow(kind, variable);
  if (row && !live.tables[row.table].some(({ code }) => code === row.code))
    throw InputError.at("variable", `there is no ${TABLES[row.table].noun} "${row.code}"`);
  const label = sweepLabel(kind, variable);
  const plants = await mapYielding(values, (value) => withValue(live, kind, variable, value));
  const parent = hidesDemand(kind, [sweepChange(kind, variable, range.from)])
    ? undefined
    : await loadParentPlan({ actor, plantId, kind });
  const start = planningInstant(live);

  const batch = await mapYielding(values, (value, index) => ({
    actor,
    plantId,
    idempotency,
    ...snapshot(plants[index], kind, { start, parent }),
    purpose: "sweep" as const,
    note: `${label}: ${value}`,
    settings: { seconds },
  }));
  const first = await createRuns(batch, (runs, transaction) => {
    const data = runs.map(({ id }, index) => ({ runId: id, value: values[index] }));
    return transaction.sweep.create({
      data: { plantId, kind, variable, createdByName: actor.name, points: { createMany: { data } } },
    });
  });
  const { sweepId } = await db().sweepPoint.findUniqueOrThrow({ where: { runId: first.id } });
  return getSweep({ actor, plantId, sweepId });
}

function withValue(live: PlantData, kind: Kind, variable: string, value: number): PlantData {
  try {
    const { data } = resolveScenario(live, [
      parseInput(scenarioChangeSchema, sweepChange(kind, variable, value)),
    ]);
    // A limit by period would override the setting of the same name.
    return {
      ...data,
      tables: { ...data.tables, limits: data.tables.limits.filter(({ limit }) => limit !== variable) },
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw InputError.at(
      "",
      `${sweepLabel(kind, variable)} cannot be ${value}: it ${error.issues[0].message}.`,
    );
  }
}
