import type { Actor } from "../../access/actor.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { viewPlant, type PlantView } from "../../plant/position/plant-view.ts";
import type { PlannedMaterials } from "../../plant/supply/unplaced-orders.ts";
import type { Database } from "../../runtime/database.ts";
import { loadPublishedPlan } from "../publishing/published-plan.ts";

export interface PlantOptions {
  actor: Actor;
  plantId: string;
}

export async function loadView(options: PlantOptions & { transaction?: Database }): Promise<PlantView> {
  const data = await loadPlantData(options);
  return viewPlant(data, planningInstant(data));
}

export async function loadPublishedMaterials({
  actor,
  plantId,
}: PlantOptions): Promise<PlannedMaterials | undefined> {
  const { problem, plan, context } = (await loadPublishedPlan({ actor, plantId, kind: "materials" })) ?? {};
  return problem?.kind === "materials" && plan?.kind === "materials"
    ? { problem, plan, context: context! }
    : undefined;
}

/** A tree may have more rows than anyone could read, or than would fit in memory. */
export function firstRows<Row>(rows: Iterable<Row>, most: number): { rows: Row[]; isWhole: boolean } {
  const first: Row[] = [];
  for (const row of rows) if (first.push(row) > most) break;
  return { rows: first.slice(0, most), isWhole: first.length <= most };
}
