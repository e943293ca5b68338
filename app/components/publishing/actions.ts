"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { requireActor } from "@/app/session.ts";
import type { Release } from "@/lib/plant/release/release.ts";
import { publishPlan } from "@/lib/runs/publishing/publish-plan.ts";
import { releasePublished } from "@/lib/runs/publishing/release-published.ts";
import { replanPlant, type ReplanRequest } from "@/lib/runs/replan/replan-plant.ts";
import type { ActionResult } from "../ui/action-result.ts";
import { attempt } from "../ui/attempt.ts";

export async function publishAction(
  runId: string,
  replaces: string | null,
  note: string,
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await publishPlan({ actor, runId, replaces, note });
    refresh();
  });
}

export async function replanAction(plantId: string, request: ReplanRequest): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => redirect(`/runs/${(await replanPlant({ actor, plantId, request })).id}`));
}

export async function releaseAction(
  plantId: string,
  weeks: number,
  preview: boolean,
): Promise<ActionResult<Release>> {
  const actor = await requireActor();
  return attempt(() => releasePublished({ actor, plantId, weeks, preview }));
}
