import type { Actor } from "../../access/actor.ts";
import { KIND_LABELS } from "../../engines/kinds.ts";
import { PARENT_KIND } from "../../plant/links/published-plan.ts";
import { changedInputs, inputFingerprints } from "../../plant/links/stale-inputs.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { TABLES } from "../../plant/tables/tables.ts";
import { remembered } from "../../runtime/remembered.ts";
import { getPublication, type PlannedRun } from "./published-plan.ts";

/**
 * The tables and settings that have changed since a plant's plan was made, and the plan above it if a newer one is
 * published. The plant is read once for each revision, and not at all where the caller has it `loaded`.
 */
export async function staleReasons(
  actor: Actor,
  { run, context }: PlannedRun,
  loaded?: PlantData & { revision: number },
): Promise<string[]> {
  const plantId = run.plantId!;
  const { revision } = loaded ?? (await getPlant({ actor, plantId }));
  const inputs = await remembered(`${run.kind} inputs of ${plantId}`, String(revision), async () =>
    inputFingerprints(loaded ?? (await loadPlantData({ actor, plantId })), run.kind),
  );
  const reasons = changedInputs(inputs, context)
    .filter((input) => input !== "settings" || inputs.settings !== context.tried?.insteadOf)
    .map((input) => (input === "settings" ? "Settings" : TABLES[input].label));
  // The shop follows the master schedule only through the work orders, which are among its tables.
  const kind = run.kind === "shop" ? undefined : PARENT_KIND[run.kind];
  const parent = kind && (await getPublication({ actor, plantId, kind }));
  if (!parent) return reasons;
  const isNewer = context.parent ? parent.runId !== context.parent.runId : parent.publishedAt > run.createdAt;
  return isNewer ? [...reasons, `Published ${KIND_LABELS[parent.kind].toLowerCase()}`] : reasons;
}
