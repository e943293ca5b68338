// A schedule's row knows up to when it has been served, so no outage of the queue or the workers can skip an occurrence.
import { getNextMillis } from "bullmq";
import { parseSettings } from "../../plant/tables/settings.ts";
import { db, isDatabaseDown, type Prisma } from "../../runtime/database.ts";
import { describeFailure } from "../../runtime/describe-failure.ts";
import { within } from "../../runtime/timing.ts";
import { queue } from "../queue/queues.ts";
import { fireSchedule } from "./fire-schedule.ts";
import { cronPattern, scheduleRuleSchema, type ScheduleRule } from "./schedule.ts";

export const SCHEDULE_CHORE = "scheduled-replan";
const QUEUE_MS = 5000;
const WITH_SETTINGS = { plant: { select: { settings: true } } } as const;

type ScheduleRow = Prisma.ReplanScheduleGetPayload<{ include: typeof WITH_SETTINGS }>;

export function nextOccurrence(rule: ScheduleRule, timeZone: string, after: Date = new Date()): Date {
  return new Date(getNextMillis(after.getTime(), { pattern: cronPattern(rule), tz: timeZone })!);
}

/** Any number of workers may do so at once: a schedule has one job at a time. */
export async function offerDueSchedules(): Promise<void> {
  const rows = await db().replanSchedule.findMany({ include: WITH_SETTINGS });
  const jobs = rows
    .filter((row) => latestDue(row) !== undefined)
    .map(({ id }) => ({ name: SCHEDULE_CHORE, data: { scheduleId: id }, opts: { jobId: `due-${id}` } }));
  if (jobs.length > 0) await within(QUEUE_MS, queue("chores").addBulk(jobs));
}

/** Fires the schedule once, however many of its occurrences have passed. */
export async function serveSchedule(scheduleId: string): Promise<void> {
  const where = { id: scheduleId };
  const row = await db().replanSchedule.findUnique({ where, include: WITH_SETTINGS });
  const dueAt = row && latestDue(row);
  if (!dueAt) return;
  await fireSchedule({ scheduleId, dueAt }).catch(async (error: unknown) => {
    // It stays due through an outage. Any other fault would only come again, so the planner is told.
    if (isDatabaseDown(error)) throw error;
    await db().replanSchedule.updateMany({ where, data: { fault: describeFailure(error).message } });
  });
  await db().replanSchedule.updateMany({
    where: { ...where, servedUntil: { lt: dueAt } },
    data: { servedUntil: dueAt },
  });
}

function latestDue({ plant, servedUntil, ...row }: ScheduleRow): Date | undefined {
  const rule = scheduleRuleSchema.parse(row.rule);
  if (rule.paused) return undefined;
  const { timeZone } = parseSettings(plant.settings as Record<string, unknown>);
  let latest: Date | undefined;
  for (;;) {
    const next = nextOccurrence(rule, timeZone, latest ?? servedUntil);
    if (next.getTime() > Date.now()) return latest;
    latest = next;
  }
}
