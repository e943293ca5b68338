import { MINUTE } from "../calendar/days.ts";
import { PlantClock } from "../calendar/plant-clock.ts";
import type { PlantData } from "../plant-data.ts";

/** When a plan starts unless told otherwise: now, or the plant's planning start moved on to its latest record. */
export function planningInstant({ settings, tables }: PlantData, now: Date = new Date()): Date {
  if (settings.planningStart === null) return new Date(Math.floor(now.getTime() / MINUTE) * MINUTE);
  const clock = new PlantClock(settings.timeZone);
  const records = [...tables.progress, ...tables.production, ...tables.stockCounts];
  return new Date(
    records.reduce(
      (latest, { at }) => Math.max(latest, clock.startOf(at)),
      clock.startOf(settings.planningStart),
    ),
  );
}
