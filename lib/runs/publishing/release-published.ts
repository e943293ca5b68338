import { z } from "zod";
import { requireRole, type Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { spanOf } from "../../plant/calendar/periods.ts";
import type { PlantView } from "../../plant/position/plant-view.ts";
import { lotsSource } from "../../plant/release/lots-source.ts";
import { masterSource } from "../../plant/release/master-source.ts";
import { releaseWorkOrders } from "../../plant/release/release-work-orders.ts";
import type { Release, ReleaseSource } from "../../plant/release/release.ts";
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

/** Turns the first weeks of the published lot schedule, or else of the master schedule, into work orders for the shop. */
export async function releasePublished({
  actor,
  plantId,
  weeks,
  preview,
}: ReleasePublishedOptions): Promise<Release> {
  requireRole(actor, "planner", plantId);
  parseInput(z.int().min(1).max(104), weeks, ["weeks"]);
  const master = await loadPublishedPlan({ actor, plantId, kind: "master" });
  const lots = await loadPublishedPlan({ actor, plantId, kind: "lots" });
  function source(view: PlantView): ReleaseSource {
    const isCurrent = master?.context.periods.some((period) => spanOf(period)[1] > view.start);
    const fromLots =
      lots && lotsSource(view, lots, weeks, isCurrent ? masterSource(view, master!, weeks) : undefined);
    if (fromLots) return fromLots;
    if (master) return masterSource(view, master, weeks);
    throw new AppError(
      "conflict",
      lots
        ? "The published lot schedule is wholly in the past. Plan again first."
        : "Work orders come from a published master schedule or lot schedule. Publish one first.",
    );
  }
  return releaseWorkOrders({ actor, plantId, preview, source });
}
