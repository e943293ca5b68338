import { getPlant } from "../../plant/plants/get-plant.ts";
import type { SupplyAction } from "../../plant/supply/supply-action.ts";
import { supplyActions } from "../../plant/supply/supply-actions.ts";
import { remembered } from "../../runtime/remembered.ts";
import { getPublication } from "../publishing/published-plan.ts";
import { loadPublishedMaterials, loadView, type PlantOptions } from "./load-supply.ts";

/** By the published materials plan and the plant as it is now. Undefined if none is published. */
export async function listSupplyActions({
  actor,
  plantId,
}: PlantOptions): Promise<SupplyAction[] | undefined> {
  const plant = { actor, plantId };
  const { revision } = await getPlant(plant);
  const publication = await getPublication({ ...plant, kind: "materials" });
  if (!publication) return undefined;
  return remembered(`supply actions of ${plantId}`, `${revision} ${publication.id}`, async () =>
    supplyActions(await loadView(plant), (await loadPublishedMaterials(plant))!),
  );
}
