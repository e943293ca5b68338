import { requireRole } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { InputError, parseInput } from "../../engines/input-error.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db } from "../../runtime/database.ts";
import { settings } from "../../runtime/settings.ts";
import { findSchedule, type ScheduleOptions } from "./find-schedule.ts";
import { scheduleFrom } from "./list-schedules.ts";
import { describeRule, MOST_SCHEDULES, scheduleRuleSchema, type Schedule } from "./schedule.ts";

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
    const parameters = { rule: describeRule(rule), paused: rule.paused };
    await recordAudit({ actor, plantId, action: "schedule.save", parameters, details: rule }, transaction);
    if (scheduleId !== undefined) {
      const { id } = await findSchedule(transaction, plantId, scheduleId);
      return transaction.replanSchedule.update({
        where: { id },
        data: { rule, fault: null, servedUntil: new Date() },
      });
    }
    if ((await transaction.replanSchedule.count({ where: { plantId } })) >= MOST_SCHEDULES) {
      throw new AppError("limit", `A plant can have ${MOST_SCHEDULES} schedules. Delete one first.`);
    }
    return transaction.replanSchedule.create({ data: { plantId, rule } });
  });
  return scheduleFrom(row, plant.settings.timeZone);
}
