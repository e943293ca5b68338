"use server";

import { revalidatePath } from "next/cache";
import { redirect } from "next/navigation";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { EXAMPLE_PLANTS } from "@/lib/plant/examples/catalogue.ts";
import { loadExample } from "@/lib/plant/examples/load-example.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { deletePlant } from "@/lib/plant/plants/delete-plant.ts";

/** The sidebar lists the plants, and navigation alone does not draw it again. */
function redrawSidebar(): void {
  revalidatePath("/", "layout");
}

export async function loadExampleAction(exampleId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    const { id } = await loadExample({ actor, exampleId });
    const levels = EXAMPLE_PLANTS.find((example) => example.id === exampleId)?.levels ?? [];
    redrawSidebar();
    redirect(levels.length === 1 ? `/plants/${id}/plan/${levels[0]}` : `/plants/${id}`);
  });
}

export async function createPlantAction(
  name: string,
  settings: { timeZone: string; currency: string },
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    const { id } = await createPlant({ actor, name, settings });
    redrawSidebar();
    redirect(`/plants/${id}`);
  });
}

export async function deletePlantAction(plantId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(() => deletePlant({ actor, plantId }).then(redrawSidebar));
}
