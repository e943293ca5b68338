import { z } from "zod";
import { requireRole } from "../access/actor.ts";
import { parseInput } from "../engines/input-error.ts";
import { KINDS, type Kind } from "../engines/kinds.ts";
import { loadPlantData } from "../plant/plants/load-plant-data.ts";
import { snapshot } from "../plant/snapshots/snapshot.ts";
import { createRun, type CreateRunOptions } from "./create-run.ts";
import { loadParentPlan } from "./publishing/published-plan.ts";
import type { Run } from "./run.ts";

export interface PlanPlantOptions extends Omit<CreateRunOptions, "problem" | "context" | "plantId"> {
  plantId: string;
  kind: Kind;
}

/** Takes a snapshot of the plant at one level, under the published plan above it, and queues a run on it. */
export async function planPlant({ kind: given, ...options }: PlanPlantOptions): Promise<Run> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  const kind = parseInput(z.enum(KINDS), given, ["kind"]);
  const data = await loadPlantData({ actor, plantId });
  const parent = await loadParentPlan({ actor, plantId, kind });
  return createRun({ ...options, ...snapshot(data, kind, { parent }) });
}
