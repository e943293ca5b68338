// A lot schedule as the shop sees it: what each line makes between two changeovers, cut at the ends of weeks.
import { evaluateLots } from "../../engines/lots/evaluate.ts";
import type { MachineUse } from "../../engines/lots/evaluation.ts";
import type { LotDecisions } from "../../engines/lots/plan.ts";
import type { LotProblem } from "../../engines/lots/problem.ts";
import { NO_QUANTITY } from "../../engines/lots/time-lots.ts";
import type { PlantClock } from "../calendar/plant-clock.ts";
import type { PlanContext } from "../plan-context.ts";

const ROUND_OFF = 1e-3;

export interface Campaign {
  /** The problem's machine id. */
  line: string;
  product: string;
  quantity: number;
  /** Counted from 0. They differ where a minimum lot begins a week before any of it is needed. */
  firstWeek: number;
  dueWeek: number;
  /** Its place in the line's sequence. */
  place: number;
}

/** By the week in which they are due, and within it in the order in which they start. */
export function campaignsOf(problem: LotProblem, plan: LotDecisions): Campaign[] {
  const { machines, products } = evaluateLots(problem, plan);
  const flows = new Map(products.map((flow) => [flow.id, flow]));
  const isNeeded = ({ product, dueWeek, quantity }: Campaign): boolean => {
    const { stock, target } = flows.get(product)!;
    return stock[dueWeek] - quantity < (target?.[dueWeek] ?? 0) - ROUND_OFF;
  };
  const campaigns = machines.flatMap((machine, index) => {
    const rates = new Map(problem.machines[index].products.map((rate) => [rate.id, rate]));
    const whole: (Campaign & { start: number })[] = [];
    for (const piece of weeklyPieces(machine)) {
      const last = whole.at(-1);
      const { minLot, minRun = 0 } = rates.get(piece.product)!;
      const least = Math.max(minLot, minRun);
      // A work order is at least the minimum lot, so a piece short of it takes from the one that carries it on.
      if (last?.product === piece.product && last.quantity < least - ROUND_OFF) {
        const taken = last.quantity + piece.quantity < 2 * least ? piece.quantity : least - last.quantity;
        if (!isNeeded(last)) last.dueWeek = piece.dueWeek;
        last.quantity += taken;
        piece.quantity -= taken;
      }
      if (piece.quantity > 0) whole.push(piece);
    }
    return whole;
  });
  return campaigns.sort((a, b) => a.dueWeek - b.dueWeek || a.start - b.start);
}

function weeklyPieces({ id: line, lots }: MachineUse): (Campaign & { start: number })[] {
  const pieces: (Campaign & { start: number })[] = [];
  for (const { product, quantity, period, bucket } of lots.filter((lot) => lot.quantity > NO_QUANTITY)) {
    const [last, week] = [pieces.at(-1), period - 1];
    if (last?.product === product && last.dueWeek === week) last.quantity += quantity;
    else
      pieces.push({
        line,
        product,
        quantity,
        firstWeek: week,
        dueWeek: week,
        place: pieces.length,
        start: bucket,
      });
  }
  return pieces;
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
