"use server";

import { redirect } from "next/navigation";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";
import type { RunSettings } from "@/lib/runs/create-run.ts";
import { planPlant } from "@/lib/runs/plan-plant.ts";

export interface PlanRequest {
  plantId: string;
  kind: Kind;
  /** Settings of the plant, for this plan alone unless they are kept. */
  choices: Cells;
  keep?: boolean;
  settings: RunSettings;
  note?: string;
}

export async function planAction(request: PlanRequest): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    const { plantId, kind, choices, keep, settings, note } = request;
    if (keep) await updatePlant({ actor, plantId, settings: choices });
    const run = await planPlant({ actor, plantId, kind, tried: choices, settings, note });
    redirect(`/runs/${run.id}`);
  });
}
