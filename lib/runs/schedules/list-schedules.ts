import { requireRole, type Actor } from "../../access/actor.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { db, type Prisma } from "../../runtime/database.ts";
import { runFrom, WITH_PLANT_NAME } from "../run-row.ts";
import type { Run } from "../run.ts";
import { nextOccurrence } from "./due-schedules.ts";
import { scheduleRuleSchema, type Schedule } from "./schedule.ts";

const RUNS_LISTED = 20;

interface PlantOptions {
  actor: Actor;
  plantId: string;
}

export function scheduleFrom({ id, fault, ...row }: Prisma.ReplanScheduleModel, timeZone: string): Schedule {
  const rule = scheduleRuleSchema.parse(row.rule);
  return { id, rule, fault, nextAt: rule.paused ? null : nextOccurrence(rule, timeZone).toISOString() };
}

export async function listSchedules({ actor, plantId }: PlantOptions): Promise<Schedule[]> {
  const { settings } = await getPlant({ actor, plantId });
  const rows = await db().replanSchedule.findMany({ where: { plantId }, orderBy: { createdAt: "asc" } });
  return rows.map((row) => scheduleFrom(row, settings.timeZone));
}

export interface ScheduledRun {
  run: Run;
  published: boolean;
  /** Why it waits as a draft. */
  heldBack: string | null;
}

/** The latest runs that schedules made, and what became of each. */
export async function listScheduledRuns({ actor, plantId }: PlantOptions): Promise<ScheduledRun[]> {
  requireRole(actor, "viewer", plantId);
  const rows = await db().run.findMany({
    where: { plantId, purpose: "scheduled" },
    include: { ...WITH_PLANT_NAME, replan: true, publications: { select: { id: true } } },
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    take: RUNS_LISTED,
  });
  return rows.map((row) => ({
    run: runFrom(row),
    published: row.publications.length > 0,
    heldBack: row.replan?.heldBack ?? null,
  }));
}
