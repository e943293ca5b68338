import { requireRole, type Actor } from "../../access/actor.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, storableText, type Database, type Prisma } from "../../runtime/database.ts";
import { parseSettings, type PlantSettings } from "../tables/settings.ts";

export interface Plant {
  id: string;
  name: string;
  description: string;
  settings: PlantSettings;
  /** Rises with every change to the settings or the rows. */
  revision: number;
  createdAt: Date;
  updatedAt: Date;
}

export interface GetPlantOptions {
  actor: Actor;
  plantId: string;
  transaction?: Database;
}

/** Settings that are newer than the stored plant take their defaults. */
export function plantFrom({ hasLedger: _hasLedger, ...stored }: Prisma.PlantModel): Plant {
  return { ...stored, settings: parseSettings(stored.settings as Record<string, unknown>) };
}

export async function getPlant({ actor, plantId, transaction = db() }: GetPlantOptions): Promise<Plant> {
  requireRole(actor, "viewer", plantId);
  const stored = await transaction.plant.findUnique({ where: { id: storableText(plantId) } });
  if (!stored) throw AppError.notFound("plant");
  return plantFrom(stored);
}
