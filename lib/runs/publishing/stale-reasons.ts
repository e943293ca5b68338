import type { Actor } from "../../access/actor.ts";
import { KIND_LABELS } from "../../engines/kinds.ts";
import {
  changedInputs,
  inputFingerprints,
  mayBeAsPlanned,
  unexpectedInputs,
} from "../../plant/links/stale-inputs.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { TABLES } from "../../plant/tables/tables.ts";
import { remembered } from "../../runtime/remembered.ts";
import { getPublication, parentKindOf, type PlannedRun } from "./published-plan.ts";

/**
 * The tables and settings that have changed in ways that a plant's plan did not expect, and the plan above it if a newer one is
 * published. The plant is read once for each revision and plan, and not at all where the caller has it `loaded`.
 */
export async function staleReasons(
  actor: Actor,
  planned: PlannedRun,
  loaded?: PlantData & { revision: number },
): Promise<string[]> {
  const { run, context } = planned;
  const plantId = run.plantId!;
  const { revision } = loaded ?? (await getPlant({ actor, plantId }));
  let data = loaded;
  const load = async (): Promise<PlantData> => (data ??= await loadPlantData({ actor, plantId }));
  const inputs = await remembered(`${run.kind} inputs of ${plantId}`, String(revision), async () =>
    inputFingerprints(await load(), run.kind),
  );
  const changed = changedInputs(inputs, context).filter(
    (input) => input !== "settings" || inputs.settings !== context.tried?.insteadOf,
  );
  const unexpected = changed.some(mayBeAsPlanned)
    ? await remembered(`surprises for ${run.id}`, String(revision), async () =>
        unexpectedInputs(await load(), planned, changed),
      )
    : changed;
  const reasons = unexpected.map((input) => (input === "settings" ? "Settings" : TABLES[input].label));
  const above = await parentKindOf({ actor, plantId, kind: run.kind });
  // The shop follows the master schedule only through the work orders, which are among its tables.
  const kind = run.kind === "shop" && above === "master" ? undefined : above;
  const parent = kind && (await getPublication({ actor, plantId, kind }));
  if (!parent) return reasons;
  const isNewer = context.parent ? parent.runId !== context.parent.runId : parent.publishedAt > run.createdAt;
  return isNewer ? [...reasons, `Published ${KIND_LABELS[parent.kind].toLowerCase()}`] : reasons;
}
