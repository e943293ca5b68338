import { MINUTE } from "../calendar/days.ts";
import { PlantClock } from "../calendar/plant-clock.ts";
import type { PlantData } from "../plant-data.ts";

/** The records that move a planning start on. */
export const DATED_RECORDS = [
  "progress",
  "production",
  "deliveries",
  "receipts",
  "writeOffs",
  "stockCounts",
] as const;

/** When a plan starts unless told otherwise: now, or the plant's planning start moved on to its latest record. */
export function planningInstant(
  { settings, tables }: Pick<PlantData, "settings" | "tables">,
  now: Date = new Date(),
): Date {
  if (settings.planningStart === null) return new Date(Math.floor(now.getTime() / MINUTE) * MINUTE);
  const clock = new PlantClock(settings.timeZone);
  const cells = DATED_RECORDS.flatMap((table) => tables[table].flatMap(({ at }) => at ?? []));
  return new Date(
    cells.reduce((latest, at) => Math.max(latest, clock.startOf(at)), clock.startOf(settings.planningStart)),
  );
}
