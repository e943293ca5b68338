// The published master schedule as the demand of a materials plan.
import { at } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import { evaluateMaster } from "../../engines/master/evaluate.ts";
import { daysIn, type DayRange } from "../calendar/days.ts";
import { spanOf } from "../calendar/periods.ts";
import { groupBy } from "../groups.ts";
import { recordedOutput } from "../position/order-progress.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { PublishedPlan } from "./published-plan.ts";

export interface ScheduledProduct {
  /** What is still to be made by the end of each day, from today to the schedule's end. */
  dueBy: number[];
  /** Stock that the schedule never draws on, and the stock that it ends with. */
  untouched: number;
  closingStock: number;
}

export interface MasterDemand {
  /** The days that the schedule still covers. */
  days: DayRange;
  /** Those that it makes or has demand for. */
  products: Map<string, ScheduledProduct>;
}

/** Undefined unless `parent` is a master schedule that covers today. A week's lots are spread over its working days. */
export function masterDemand(view: PlantView, parent: PublishedPlan | undefined): MasterDemand | undefined {
  if (parent?.problem.kind !== "master" || parent.plan.kind !== "master") return undefined;
  const { problem, plan, context } = parent;
  const { clock, today, workingTime } = view;
  const weeks = context.periods
    .map(spanOf)
    .map(([from, to]) => ({ first: clock.dayOf(from), end: clock.dayOf(to) }));
  const current = weeks.findIndex(({ first, end }) => first <= today && today < end);
  if (current < 0) return undefined;
  const start = Date.parse(context.start);
  const days = { first: today, end: weeks.at(-1)!.end };
  const shares = daysIn(days).map((day) => {
    const week = weeks.findIndex(({ end }) => day < end);
    const first = Math.max(weeks[week].first, clock.dayOf(start));
    const whole = workingTime.workDays({ first, end: weeks[week].end });
    return { week, share: whole > 0 ? workingTime.workDays({ first, end: day + 1 }) / whole : 1 };
  });
  const made = groupBy(
    recordedOutput(view).filter(({ instant }) => instant > start),
    ({ product }) => product,
  );

  const products = evaluateMaster(problem, plan).products.flatMap((grid, index) => {
    const lots = grid.output.map((units, week) => units + grid.receipts[week]);
    if (sum(grid.demand) === 0) return [];
    let total = -sum((made.get(grid.id) ?? []).map(({ quantity }) => quantity));
    const before = lots.map((units) => (total += units) - units);
    const dueBy = shares.map(({ week, share }) => {
      const part = Number.isInteger(lots[week]) ? Math.ceil(share * lots[week] - 1e-9) : share * lots[week];
      return Math.max(0, before[week] + part);
    });
    const { safetyStock } = problem.products[index];
    const untouched = Math.max(
      0,
      Math.min(...grid.stock.map((units, week) => units - at(safetyStock, week))),
    );
    const closingStock = grid.stock.at(-1)! - grid.late.at(-1)! + Math.max(0, -total);
    return [[grid.id, { dueBy, untouched: sum(lots) > 0 ? 0 : untouched, closingStock }] as const];
  });
  return { days, products: new Map(products) };
}
