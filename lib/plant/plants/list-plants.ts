import { plantIdsWith, type Actor } from "../../access/actor.ts";
import { ROLES } from "../../access/roles.ts";
import { db } from "../../runtime/database.ts";
import { plantFrom, type Plant } from "./get-plant.ts";

const BY_NAME = [{ name: "asc" as const }, { id: "asc" as const }];

export type PlantName = Pick<Plant, "id" | "name">;

/** Every plant in which the actor has a role. An operator may know no more of a plant than this. */
export function listPlantNames({ actor }: { actor: Actor }): Promise<PlantName[]> {
  return db().plant.findMany({
    where: { id: plantIdsWith(actor, ROLES) },
    select: { id: true, name: true },
    orderBy: BY_NAME,
  });
}

/** The plants whose data the actor may see, by name. */
export async function listPlants({ actor }: { actor: Actor }): Promise<Plant[]> {
  const stored = await db().plant.findMany({
    where: { id: plantIdsWith(actor, ["viewer"]) },
    orderBy: BY_NAME,
  });
  return stored.map(plantFrom);
}
