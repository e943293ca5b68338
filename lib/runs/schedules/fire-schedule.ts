import { systemActor, type Actor } from "../../access/actor.ts";
import { InputError } from "../../engines/input-error.ts";
import { requestForecast } from "../../forecasting/request-forecast.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import { plantFrom } from "../../plant/plants/get-plant.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, isUniqueViolation, storableText } from "../../runtime/database.ts";
import { replanPlant } from "../replan/replan-plant.ts";
import type { Run } from "../run.ts";
import { scheduleRuleSchema } from "./schedule.ts";

export const SCHEDULER: Actor = systemActor("Schedule");

export interface FireScheduleOptions {
  scheduleId: string;
  /** When it was to fire, however long ago that was. */
  dueAt: Date;
}

/** Starts one replan for each date on the plant's clock, whether the queue repeats the job or the clocks repeat the hour. */
export async function fireSchedule({ scheduleId, dueAt }: FireScheduleOptions): Promise<Run | undefined> {
  const row = await db().replanSchedule.findUnique({ where: { id: scheduleId }, include: { plant: true } });
  if (!row) return undefined;
  const { kind, stability, seconds, time, accept, paused } = scheduleRuleSchema.parse(row.rule);
  if (paused) return undefined;
  if (kind === "forecast") {
    await requestForecast({ actor: SCHEDULER, plantId: row.plantId, request: { accept } });
    return undefined;
  }
  const date = new PlantClock(plantFrom(row.plant).settings.timeZone).cell(dueAt.getTime()).slice(0, 10);
  const noteFault = (fault: string | null): Promise<unknown> =>
    db().replanSchedule.updateMany({ where: { id: scheduleId }, data: { fault } });
  try {
    const run = await replanPlant({
      actor: SCHEDULER,
      plantId: row.plantId,
      request: { kind, stability, seconds: seconds ?? undefined },
      origin: { scheduleId, occurrence: `${date}T${time}` },
    });
    await noteFault(null);
    return run;
  } catch (error) {
    if (error instanceof InputError || error instanceof AppError)
      await noteFault(storableText(error.message));
    else if (!isUniqueViolation(error)) throw error;
    return undefined;
  }
}
