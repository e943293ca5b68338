// The database holds the schedules; the queue's job schedulers are a copy that can always be made again.
import { getNextMillis } from "bullmq";
import { parseSettings } from "../../plant/tables/settings.ts";
import { db } from "../../runtime/database.ts";
import { log } from "../../runtime/log.ts";
import { within } from "../../runtime/timing.ts";
import { queue } from "../queue/queues.ts";
import { cronPattern, scheduleRuleSchema, type ScheduleRule } from "./schedule.ts";

export const REPLAN_CHORE = "scheduled-replan";
const QUEUE_MS = 5000;

/** When the queue will next fire it. */
export function nextOccurrence(rule: ScheduleRule, timeZone: string, after: Date = new Date()): Date {
  return new Date(getNextMillis(after.getTime(), { pattern: cronPattern(rule), tz: timeZone })!);
}

/** Adds, changes and removes job schedulers until they match the database. Any number may do so at once. */
export async function syncSchedules(): Promise<void> {
  const chores = queue("chores");
  // The queue is read first, so that a schedule saved between the two reads is not taken for a deleted one.
  const held = (await within(QUEUE_MS, chores.getJobSchedulers())).filter(
    ({ name }) => name === REPLAN_CHORE,
  );
  const rows = await db().replanSchedule.findMany({ include: { plant: { select: { settings: true } } } });
  const unwanted = new Map(held.map((scheduler) => [scheduler.key, scheduler]));
  for (const { id, plant, ...row } of rows) {
    const rule = scheduleRuleSchema.parse(row.rule);
    if (rule.paused) continue;
    const repeat = {
      pattern: cronPattern(rule),
      tz: parseSettings(plant.settings as Record<string, unknown>).timeZone,
    };
    const scheduler = unwanted.get(id);
    unwanted.delete(id);
    if (scheduler?.pattern === repeat.pattern && scheduler.tz === repeat.tz) continue;
    const template = { name: REPLAN_CHORE, data: { scheduleId: id }, opts: { attempts: 3, backoff: 5000 } };
    await within(QUEUE_MS, chores.upsertJobScheduler(id, repeat, template));
  }
  for (const key of unwanted.keys()) await within(QUEUE_MS, chores.removeJobScheduler(key));
}

export function tellQueue(): Promise<void> {
  return syncSchedules().catch((err: unknown) =>
    log().warn({ err }, "The queue will hear of the schedule from a worker"),
  );
}
