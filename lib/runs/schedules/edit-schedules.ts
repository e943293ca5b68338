import { requireRole, type Actor } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { KIND_LABELS } from "../../engines/kinds.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, storableText, type Database, type Prisma } from "../../runtime/database.ts";
import { log } from "../../runtime/log.ts";
import { settings } from "../../runtime/settings.ts";
import { scheduleFrom } from "./list-schedules.ts";
import {
  describeTiming,
  MOST_SCHEDULES,
  scheduleRuleSchema,
  type Schedule,
  type ScheduleRule,
} from "./schedule.ts";
import { syncSchedules } from "./sync-schedules.ts";

export interface ScheduleOptions {
  actor: Actor;
  plantId: string;
  scheduleId: string;
}

export interface SaveScheduleOptions extends Omit<ScheduleOptions, "scheduleId"> {
  /** Absent: a new schedule. */
  scheduleId?: string;
  rule: unknown;
}

export async function saveSchedule({
  actor,
  plantId,
  scheduleId,
  rule: given,
}: SaveScheduleOptions): Promise<Schedule> {
  requireRole(actor, "planner", plantId);
  const plant = await getPlant({ actor, plantId });
  const rule = parseInput(scheduleRuleSchema, given);
  const { TAKT_MAX_SECONDS } = settings();
  if ((rule.seconds ?? 0) > TAKT_MAX_SECONDS)
    throw InputError.at("seconds", `must be at most ${TAKT_MAX_SECONDS} on this server`);
  const row = await db().$transaction(async (transaction) => {
    const summary = `${rule.paused ? "Paused" : "Set"} a recurring replan of ${describe(rule)}`;
    await recordAudit({ actor, plantId, action: "schedule.save", summary, details: rule }, transaction);
    if (scheduleId !== undefined) {
      const { id } = await findSchedule(transaction, plantId, scheduleId);
      return transaction.replanSchedule.update({ where: { id }, data: { rule, fault: null } });
    }
    if ((await transaction.replanSchedule.count({ where: { plantId } })) >= MOST_SCHEDULES) {
      throw new AppError("limit", `A plant can have ${MOST_SCHEDULES} schedules. Delete one first.`);
    }
    return transaction.replanSchedule.create({ data: { plantId, rule } });
  });
  await tellQueue();
  return scheduleFrom(row, plant.settings.timeZone);
}

export async function deleteSchedule({ actor, plantId, scheduleId }: ScheduleOptions): Promise<void> {
  requireRole(actor, "planner", plantId);
  await db().$transaction(async (transaction) => {
    const { id, rule } = await findSchedule(transaction, plantId, scheduleId);
    await transaction.replanSchedule.deleteMany({ where: { id } });
    const summary = `Deleted a recurring replan of ${describe(scheduleRuleSchema.parse(rule))}`;
    await recordAudit({ actor, plantId, action: "schedule.delete", summary }, transaction);
  });
  await tellQueue();
}

async function findSchedule(
  database: Database,
  plantId: string,
  id: string,
): Promise<Prisma.ReplanScheduleModel> {
  const row = await database.replanSchedule.findUnique({ where: { id: storableText(id), plantId } });
  if (!row) throw AppError.notFound("schedule");
  return row;
}

function describe(rule: ScheduleRule): string {
  return `the ${KIND_LABELS[rule.kind].toLowerCase()}: ${describeTiming(rule)}`;
}

function tellQueue(): Promise<void> {
  return syncSchedules().catch((err: unknown) =>
    log().warn({ err }, "The queue will hear of the schedule from a worker"),
  );
}
