import { PlantClock } from "../calendar/plant-clock.ts";
import { WorkingTime } from "../calendar/working-time.ts";
import { byCode, groupBy } from "../groups.ts";
import type { PlantData } from "../plant-data.ts";
import { readRoutes, type Step } from "../routes.ts";
import type { Row } from "../tables/tables.ts";

export type Report = Row<"progress"> & { instant: number };

/** A plant's data as seen from one instant, with the look-ups that every level needs. */
export interface PlantView extends PlantData {
  start: number;
  /** The day that holds `start`. */
  today: number;
  clock: PlantClock;
  workingTime: WorkingTime;
  products: Map<string, Row<"products">>;
  routes: Map<string, Step[]>;
  /** By order code, oldest first. */
  reports: Map<string, Report[]>;
}

export function viewPlant(data: PlantData, start: Date): PlantView {
  const { tables } = data;
  const clock = new PlantClock(data.settings.timeZone);
  const reports = tables.progress.map((row) => ({ ...row, instant: clock.startOf(row.at) }));
  return {
    ...data,
    start: start.getTime(),
    today: clock.dayOf(start.getTime()),
    clock,
    workingTime: new WorkingTime(tables, clock),
    products: byCode(tables.products),
    routes: readRoutes(tables),
    reports: groupBy(
      reports.sort((a, b) => a.instant - b.instant),
      (report) => report.order,
    ),
  };
}
