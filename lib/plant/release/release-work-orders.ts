import { requireRole, type Actor } from "../../access/actor.ts";
import { editPlant } from "../plants/edit-plant.ts";
import { loadPlantData } from "../plants/load-plant-data.ts";
import type { PlantData } from "../plant-data.ts";
import { planningInstant } from "../position/planning-instant.ts";
import { viewPlant, type PlantView } from "../position/plant-view.ts";
import { changeRows } from "../rows/change-rows.ts";
import type { RowChange } from "../rows/row-change.ts";
import { planRelease } from "./plan-release.ts";
import type { Release, ReleaseSource } from "./release.ts";

export interface ReleaseWorkOrdersOptions {
  actor: Actor;
  plantId: string;
  source: (view: PlantView) => ReleaseSource;
  /** Works the release out without saving it. */
  preview?: boolean;
}

/** Adds and moves the work orders under the plant's lock, so that two planners who release at once do it once. */
export async function releaseWorkOrders({
  actor,
  plantId,
  source,
  preview,
}: ReleaseWorkOrdersOptions): Promise<Release> {
  requireRole(actor, "planner", plantId);
  const plan = (data: PlantData): Release => {
    const view = viewPlant(data, planningInstant(data));
    return planRelease(view, source(view));
  };
  if (preview) return plan(await loadPlantData({ actor, plantId }));
  return editPlant({ plantId }, async ({ database: transaction }) => {
    const release = plan(await loadPlantData({ actor, plantId, transaction }));
    await changeRows({
      actor,
      plantId,
      changes: releaseChanges(release),
      transaction,
      reason: "Released work orders",
    });
    return release;
  });
}

export function releaseChanges({ orders, moved }: Release): RowChange[] {
  return [
    ...orders.map((order): RowChange => ({ action: "add", table: "orders", values: { ...order } })),
    ...moved.map(({ code, release, due }): RowChange => {
      return { action: "change", table: "orders", key: { code }, values: { release, due } };
    }),
  ];
}
