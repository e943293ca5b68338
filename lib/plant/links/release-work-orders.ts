import { z } from "zod";
import { requireRole, type Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { editPlant } from "../plants/edit-plant.ts";
import { loadPlantData } from "../plants/load-plant-data.ts";
import { changeRows } from "../rows/change-rows.ts";
import { workOrdersFor, type WorkOrder, type WorkOrderOptions } from "./work-orders.ts";

export interface ReleaseWorkOrdersOptions extends WorkOrderOptions {
  actor: Actor;
  plantId: string;
}

/** Adds the work orders under the plant's lock, so that two planners who release at once add them once. */
export async function releaseWorkOrders({
  actor,
  plantId,
  ...options
}: ReleaseWorkOrdersOptions): Promise<WorkOrder[]> {
  requireRole(actor, "planner", plantId);
  parseInput(z.int().min(1).max(104), options.weeks, ["weeks"]);
  return editPlant({ plantId }, async ({ database: transaction }) => {
    const orders = workOrdersFor(await loadPlantData({ actor, plantId, transaction }), options);
    const changes = orders.map(
      (order) => ({ action: "add", table: "orders", values: { ...order } }) as const,
    );
    await changeRows({ actor, plantId, changes, transaction, reason: "Released work orders" });
    return orders;
  });
}
