import { requireRole, type Actor } from "../../access/actor.ts";
import { createPlant } from "../plants/create-plant.ts";
import type { Plant } from "../plants/get-plant.ts";
import { examplePlant } from "./example-plant.ts";

export interface LoadExampleOptions {
  actor: Actor;
  exampleId: string;
  /** The day that its dates are laid out from. */
  now?: Date;
}

/** Makes a new plant that holds an example as ordinary data. */
export async function loadExample({ actor, exampleId, now }: LoadExampleOptions): Promise<Plant> {
  requireRole(actor, "planner");
  return createPlant({ actor, ...examplePlant(exampleId, now) });
}
