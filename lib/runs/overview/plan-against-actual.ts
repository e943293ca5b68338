// What the plant's records say of how its plans were kept.
import { own } from "../../engines/fields.ts";
import { percentOf, sum } from "../../engines/figures.ts";
import { DAY, MINUTE } from "../../plant/calendar/days.ts";
import { groupBy } from "../../plant/groups.ts";
import { madeWithin, outputOf } from "../../plant/links/departures.ts";
import type { PlannedSnapshot } from "../../plant/links/published-plan.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { viewPlant } from "../../plant/position/plant-view.ts";
import { madeSince } from "../replan/carry-over.ts";
import { classifyLateness } from "./outlook.ts";

export interface PlanAgainstActual {
  /** The product furthest behind first. */
  products: { id: string; planned: number; made: number }[];
  /** The percentage of the planned output that was made; making more of one product does not make up for another. */
  attainment: number | null;
}

/** Output from the start of the plan up to `until`. The attainment is null while none was due. */
export function planAgainstActual(data: PlantData, plan: PlannedSnapshot, until: Date): PlanAgainstActual {
  const from = Date.parse(plan.context.start);
  const made = madeSince(viewPlant(data, until), from);
  const products = [...groupBy(outputOf(plan), ({ product }) => product)]
    .map(([id, output]) => ({
      id,
      planned: until.getTime() > from ? madeWithin(output, [from, until.getTime()]) : 0,
      made: sum((own(plan.context.members.products, id) ?? [id]).map((code) => made.get(code) ?? 0)),
    }))
    .filter((product) => product.planned > 0 || product.made > 0)
    .sort((a, b) => b.planned - b.made - (a.planned - a.made));
  const planned = sum(products.map((product) => product.planned));
  const kept = sum(products.map((product) => Math.min(product.planned, product.made)));
  return { products, attainment: planned > 0 ? percentOf(kept, planned) : null };
}

export const DELIVERY_DAYS = 90;

/** The customer orders finished in the last `DELIVERY_DAYS`, counted by lateness class. */
export function deliveredByClass(data: PlantData, until: Date): number[] {
  const { clock, reports, routes } = viewPlant(data, until);
  const lateness = data.tables.orders.flatMap(({ code, product, type, status, due, doneAt }) => {
    if (type !== "customer" || status === "cancelled" || due === null) return [];
    const lastStep = routes.get(product)?.at(-1)?.number;
    const report = reports.get(code)?.findLast(({ step }) => step === lastStep);
    const finished = report?.status === "finished" ? report.instant : undefined;
    const done =
      status !== "done" ? finished : doneAt ? clock.startOf(doneAt) : (finished ?? clock.startOf(due));
    return done === undefined || done < until.getTime() - DELIVERY_DAYS * DAY
      ? []
      : (done - clock.endOf(due)) / MINUTE;
  });
  return classifyLateness(lateness);
}
