// A lot schedule as the shop sees it: what each line makes between two changeovers, cut at the ends of weeks.
import { evaluateLots } from "../../engines/lots/evaluate.ts";
import type { LotDecisions } from "../../engines/lots/plan.ts";
import type { LotProblem } from "../../engines/lots/problem.ts";
import { NO_QUANTITY } from "../../engines/lots/time-lots.ts";
import type { PlantClock } from "../calendar/plant-clock.ts";
import type { PlanContext } from "../plan-context.ts";

export interface Campaign {
  /** The problem's machine id. */
  line: string;
  product: string;
  quantity: number;
  /** Counted from 0. They differ where a minimum lot runs over the end of a week. */
  firstWeek: number;
  lastWeek: number;
  /** Its place in the line's sequence. */
  place: number;
}

/** By the week in which they end, and within it in the order in which they start. */
export function campaignsOf(problem: LotProblem, plan: LotDecisions): Campaign[] {
  const campaigns = evaluateLots(problem, plan).machines.flatMap(({ id: line, lots }, index) => {
    const least = new Map(
      problem.machines[index].products.map(({ id, minLot, minRun = 0 }) => [id, Math.max(minLot, minRun)]),
    );
    const pieces: (Campaign & { start: number })[] = [];
    for (const { product, quantity, period, bucket } of lots.filter((lot) => lot.quantity > NO_QUANTITY)) {
      const last = pieces.at(-1);
      const week = period - 1;
      const isShort =
        last !== undefined && last.quantity < least.get(product)! - 1e-3 && last.lastWeek === week - 1;
      if (last?.product === product && (last.lastWeek === week || isShort))
        Object.assign(last, { quantity: last.quantity + quantity, lastWeek: week });
      else
        pieces.push({
          line,
          product,
          quantity,
          firstWeek: week,
          lastWeek: week,
          place: pieces.length,
          start: bucket,
        });
    }
    return pieces;
  });
  return campaigns.sort((a, b) => a.lastWeek - b.lastWeek || a.start - b.start);
}

/** When what the lines make in a week is due in stock. */
export function dueInStock(
  clock: PlantClock,
  { periods }: PlanContext,
  week: number,
  leadDays: number = 0,
): number {
  return clock.instant(clock.dayOf(Date.parse(periods[week].end)) + leadDays);
}
