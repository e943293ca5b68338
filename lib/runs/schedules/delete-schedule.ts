import { requireRole } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { db } from "../../runtime/database.ts";
import { findSchedule, type ScheduleOptions } from "./find-schedule.ts";
import { describeRule, scheduleRuleSchema } from "./schedule.ts";

export async function deleteSchedule({ actor, plantId, scheduleId }: ScheduleOptions): Promise<void> {
  requireRole(actor, "planner", plantId);
  await db().$transaction(async (transaction) => {
    const { id, rule } = await findSchedule(transaction, plantId, scheduleId);
    await transaction.replanSchedule.deleteMany({ where: { id } });
    const parameters = { rule: describeRule(scheduleRuleSchema.parse(rule)) };
    await recordAudit({ actor, plantId, action: "schedule.delete", parameters }, transaction);
  });
}
