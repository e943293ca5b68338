import { z } from "zod";
import { requireRole } from "../access/actor.ts";
import { parseInput } from "../engines/input-error.ts";
import { KINDS, type Kind } from "../engines/kinds.ts";
import { loadPlantData } from "../plant/plants/load-plant-data.ts";
import { snapshot } from "../plant/snapshots/snapshot.ts";
import { createRun, type CreateRunOptions } from "./create-run.ts";
import type { Run } from "./run.ts";

export interface PlanPlantOptions extends Omit<CreateRunOptions, "problem" | "context" | "plantId"> {
  plantId: string;
  kind: Kind;
}

/** Takes a snapshot of the plant at one level, and queues a run on it. */
export async function planPlant({ kind: given, ...options }: PlanPlantOptions): Promise<Run> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  const kind = parseInput(z.enum(KINDS), given, ["kind"]);
  const data = await loadPlantData({ actor, plantId });
  return createRun({ ...options, ...snapshot(data, kind) });
}
