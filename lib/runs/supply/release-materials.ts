import { z } from "zod";
import { requireRole } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { editPlant } from "../../plant/plants/edit-plant.ts";
import { releaseChanges } from "../../plant/release/release-work-orders.ts";
import type { MaterialsRelease } from "../../plant/release/release.ts";
import { changeRows } from "../../plant/rows/change-rows.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import { planMaterialsRelease } from "../../plant/supply/plan-materials-release.ts";
import { AppError } from "../../runtime/app-error.ts";
import { loadPublishedMaterials, loadView, type PlantOptions } from "./load-supply.ts";

export const materialsReleaseSchema = z.strictObject({
  days: z
    .int()
    .min(0)
    .max(730)
    .default(0)
    .describe("Orders that start within this many days. 0: today or earlier"),
  preview: z.boolean().default(false).describe("Works the release out without saving it"),
});

/** Places the published materials plan's next orders, under the plant's lock, so that two planners do it once. */
export async function releaseMaterials({
  actor,
  plantId,
  ...request
}: PlantOptions & z.input<typeof materialsReleaseSchema>): Promise<MaterialsRelease> {
  requireRole(actor, "planner", plantId);
  const { days, preview } = parseInput(materialsReleaseSchema, request);
  const published = await loadPublishedMaterials({ actor, plantId });
  if (!published) throw new AppError("conflict", "No materials plan is published. Publish one first.");
  if (preview) return planMaterialsRelease(await loadView({ actor, plantId }), published, days);
  return editPlant({ plantId }, async ({ database: transaction }) => {
    const release = planMaterialsRelease(await loadView({ actor, plantId, transaction }), published, days);
    const purchases = release.purchases.map((values): RowChange => ({
      action: "add",
      table: "purchaseOrders",
      values: { ...values },
    }));
    const changes = [...releaseChanges(release), ...purchases];
    await changeRows({ actor, plantId, changes, transaction, reason: "Released materials" });
    return release;
  });
}
