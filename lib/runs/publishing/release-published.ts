import { requireRole, type Actor } from "../../access/actor.ts";
import { releaseWorkOrders } from "../../plant/links/release-work-orders.ts";
import { workOrdersFor, type WorkOrder } from "../../plant/links/work-orders.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { AppError } from "../../runtime/app-error.ts";
import { loadPublishedPlan } from "./published-plan.ts";

export interface ReleasePublishedOptions {
  actor: Actor;
  plantId: string;
  /** Counting the current one. */
  weeks: number;
  /** Lists the work orders without adding them. */
  preview?: boolean;
}

/** Turns the first weeks of the published master schedule into work orders for the shop. */
export async function releasePublished({
  actor,
  plantId,
  weeks,
  preview,
}: ReleasePublishedOptions): Promise<WorkOrder[]> {
  requireRole(actor, "planner", plantId);
  const master = await loadPublishedPlan({ actor, plantId, kind: "master" });
  if (!master)
    throw new AppError("conflict", "Work orders come from a published master schedule. Publish one first.");
  if (preview) return workOrdersFor(await loadPlantData({ actor, plantId }), { master, weeks });
  return releaseWorkOrders({ actor, plantId, master, weeks });
}
