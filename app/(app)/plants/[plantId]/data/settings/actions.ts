"use server";

import { revalidatePath } from "next/cache";
import { redirect } from "next/navigation";
import { z } from "zod";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { listed } from "@/lib/engines/figures.ts";
import { parseInput } from "@/lib/engines/input-error.ts";
import { PLANT_FIELDS } from "@/lib/exchange/tables/settings-sheet.ts";
import { deletePlant } from "@/lib/plant/plants/delete-plant.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";
import { AppError } from "@/lib/runtime/app-error.ts";

const cells = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));
const editSchema = z.object({ changed: cells, seen: cells });

/** Saves the `changed` fields, unless a colleague has changed one of them from what was `seen`. */
export async function saveSettingsAction(
  plantId: string,
  edit: { changed: Cells; seen: Cells },
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    requireRole(actor, "planner", plantId);
    const { changed, seen } = parseInput(editSchema, edit);
    const plant = await getPlant({ actor, plantId });
    const current: Cells = { name: plant.name, description: plant.description || null, ...plant.settings };
    const overtaken = Object.keys(PLANT_FIELDS).filter(
      (field) => field in changed && seen[field] !== current[field],
    );
    if (overtaken.length > 0) {
      const labels = listed(overtaken.map((field) => PLANT_FIELDS[field].label));
      throw new AppError(
        "conflict",
        `Someone else has changed ${labels} since you opened this page. Reload it to see.`,
      );
    }
    const { name, description, ...settings } = changed;
    const text = (value: unknown): string | undefined =>
      value === undefined ? undefined : String(value ?? "");
    await updatePlant({
      actor,
      plantId,
      revision: plant.revision,
      name: text(name),
      description: text(description),
      settings,
    });
    revalidatePath("/", "layout");
  });
}

export async function deletePlantAction(plantId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await deletePlant({ actor, plantId });
    revalidatePath("/", "layout");
    redirect("/");
  });
}
