"use server";

import { redirect } from "next/navigation";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { adjustPlan, type AdjustPlanOptions } from "@/lib/runs/adjusting/adjust-plan.ts";

export async function adjustAction(request: Omit<AdjustPlanOptions, "actor">): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => redirect(`/runs/${(await adjustPlan({ ...request, actor })).id}`));
}
