import { z } from "zod";
import { requireRole } from "../access/actor.ts";
import { parseInput } from "../engines/input-error.ts";
import { KINDS, type Kind } from "../engines/kinds.ts";
import { inputFingerprints } from "../plant/links/stale-inputs.ts";
import { loadPlantData } from "../plant/plants/load-plant-data.ts";
import { withChanges } from "../plant/rows/with-changes.ts";
import { snapshot } from "../plant/snapshots/snapshot.ts";
import type { Cells } from "../plant/tables/table.ts";
import { createRun, type CreateRunOptions } from "./create-run.ts";
import { loadParentPlan } from "./publishing/published-plan.ts";
import type { Run } from "./run.ts";

export interface PlanPlantOptions extends Omit<CreateRunOptions, "problem" | "context" | "plantId"> {
  plantId: string;
  kind: Kind;
  /** Settings of the plant to try for this plan alone. */
  tried?: Cells;
}

/** Takes a snapshot of the plant at one level, under the published plan above it, and queues a run on it. */
export async function planPlant({ kind: given, tried = {}, ...options }: PlanPlantOptions): Promise<Run> {
  const { actor, plantId } = options;
  requireRole(actor, "planner", plantId);
  const kind = parseInput(z.enum(KINDS), given, ["kind"]);
  const data = await loadPlantData({ actor, plantId });
  const parent = await loadParentPlan({ actor, plantId, kind });
  const trial = withChanges(data, [], tried);
  const { problem, context } = snapshot(trial, kind, { parent });
  const differing = Object.entries(trial.settings).filter(
    ([name, value]) => value !== (data.settings as Cells)[name],
  );
  if (differing.length > 0)
    context.tried = {
      settings: Object.fromEntries(differing),
      insteadOf: inputFingerprints(data, kind).settings,
    };
  return createRun({ ...options, problem, context });
}
