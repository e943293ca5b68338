import { cache } from "react";
import type { Actor } from "@/lib/access/actor.ts";
import type { Plant } from "@/lib/plant/plants/get-plant.ts";
import { listPlants } from "@/lib/plant/plants/list-plants.ts";

/** Read once for each render, for the sidebar and the screen alike. */
export const visiblePlants = cache((actor: Actor): Promise<Plant[]> => listPlants({ actor }));
