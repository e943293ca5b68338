"use server";

import { refresh } from "next/cache";
import { requireActor } from "@/app/session.ts";
import type { MaterialsRelease } from "@/lib/plant/release/release.ts";
import { releaseMaterials } from "@/lib/runs/supply/release-materials.ts";
import type { ActionResult } from "../ui/action-result.ts";
import { attempt } from "../ui/attempt.ts";

export async function releaseMaterialsAction(
  plantId: string,
  days: number,
  preview: boolean,
): Promise<ActionResult<MaterialsRelease>> {
  const actor = await requireActor();
  return attempt(async () => {
    const release = await releaseMaterials({ actor, plantId, days, preview });
    if (!preview) refresh();
    return release;
  });
}
