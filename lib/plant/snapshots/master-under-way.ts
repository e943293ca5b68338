// Open work is part of a master schedule's lots, except where a lot takes more than a week: there, work that has begun
// arrives sooner than any new lot could, and the schedule takes it as given.
import { MINUTE } from "../calendar/days.ts";
import type { Period } from "../calendar/periods.ts";
import { nettingOf, type Work } from "../netting/netting.ts";
import type { PlantView } from "../position/plant-view.ts";
import { routeWork } from "../routes.ts";
import type { MasterResources } from "./master-resources.ts";

/** By week, what the product's begun work delivers. The hours that it still needs are taken from the machines. */
export function workUnderWay(
  view: PlantView,
  product: string,
  weeks: readonly Period[],
  machines: MasterResources,
): number[] {
  const receipts = weeks.map(() => 0);
  for (const work of nettingOf(view).product(product).work) {
    if (!view.reports.has(work.row.code)) continue;
    const week = arrivalWeek(view, work, weeks, machines);
    if (week < weeks.length) receipts[week] += work.quantity;
  }
  return receipts;
}

function arrivalWeek(
  view: PlantView,
  { row, quantity, steps }: Work,
  weeks: readonly Period[],
  machines: MasterResources,
): number {
  const weekOf = (instant: number): number => weeks.filter(({ span }) => span[1] < instant).length;
  const left = routeWork(steps, quantity);
  // What was sent out, or left to dry, has been waiting since it was last reported.
  let ready = view.reports.get(row.code)!.at(-1)!.instant;
  for (const { step, minutes, clockMinutes } of left) {
    const quickest = minutes.indexOf(Math.min(...minutes));
    const { machine } = step.options[quickest];
    if (!machine.unlimited) {
      const week = machines.occupy(machine, minutes[quickest] / 60, weekOf(ready));
      if (week >= weeks.length) return week;
      ready = Math.max(ready, view.start, weeks[week].span[0] + 1);
    }
    ready += clockMinutes * MINUTE;
  }
  return weekOf(ready);
}
