import type { Actor } from "../../access/actor.ts";
import { AppError } from "../../runtime/app-error.ts";
import { storableText, type Database, type Prisma } from "../../runtime/database.ts";

export interface ScheduleOptions {
  actor: Actor;
  plantId: string;
  scheduleId: string;
}

export async function findSchedule(
  database: Database,
  plantId: string,
  id: string,
): Promise<Prisma.ReplanScheduleModel> {
  const row = await database.replanSchedule.findUnique({ where: { id: storableText(id), plantId } });
  if (!row) throw AppError.notFound("schedule");
  return row;
}
