import { z } from "zod";
import { requireRole, type Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { masterSource } from "../../plant/release/master-source.ts";
import { releaseWorkOrders } from "../../plant/release/release-work-orders.ts";
import type { Release } from "../../plant/release/release.ts";
import { AppError } from "../../runtime/app-error.ts";
import { loadPublishedPlan } from "./published-plan.ts";

export interface ReleasePublishedOptions {
  actor: Actor;
  plantId: string;
  /** Counting the current one. */
  weeks: number;
  /** Works the release out without saving it. */
  preview?: boolean;
}

/** Turns the first weeks of the published master schedule into work orders for the shop. */
export async function releasePublished({
  actor,
  plantId,
  weeks,
  preview,
}: ReleasePublishedOptions): Promise<Release> {
  requireRole(actor, "planner", plantId);
  parseInput(z.int().min(1).max(104), weeks, ["weeks"]);
  const master = await loadPublishedPlan({ actor, plantId, kind: "master" });
  if (!master)
    throw new AppError("conflict", "Work orders come from a published master schedule. Publish one first.");
  return releaseWorkOrders({ actor, plantId, preview, source: (view) => masterSource(view, master, weeks) });
}
