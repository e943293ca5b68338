import { visiblePlantIds, type Actor } from "../../access/actor.ts";
import { db } from "../../runtime/database.ts";
import { plantFrom, type Plant } from "./get-plant.ts";

/** The plants that the actor may see, by name. */
export async function listPlants({ actor }: { actor: Actor }): Promise<Plant[]> {
  const stored = await db().plant.findMany({
    where: { id: visiblePlantIds(actor) },
    orderBy: [{ name: "asc" }, { id: "asc" }],
  });
  return stored.map(plantFrom);
}
