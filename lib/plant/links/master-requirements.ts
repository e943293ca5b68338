import { own } from "../../engines/fields.ts";
import { evaluateMaster } from "../../engines/master/evaluate.ts";
import { spanOf, type Period } from "../calendar/periods.ts";
import type { PublishedPlan } from "./published-plan.ts";

/** What a master schedule asks of the lines for one product. Each list is by the week in which the line works. */
export interface Requirement {
  /** From the line to stock. */
  leadWeeks: number;
  /** The stock that the week's work should lead to. */
  closingStock: number[];
  /** The demand that it leaves to others: what is bought in, and the forecast that it gives up. */
  notMade: number[];
}

export interface MasterRequirements {
  /** The leading weeks that the master schedule covers. */
  weeks: Period[];
  products: Map<string, Requirement>;
}

/** Undefined unless `parent` is a master schedule that covers the first of the weeks. */
export function masterRequirements(
  parent: PublishedPlan | undefined,
  weeks: readonly Period[],
): MasterRequirements | undefined {
  if (parent?.problem.kind !== "master" || parent.plan.kind !== "master") return undefined;
  const { problem, plan, context } = parent;
  const midweek = (weeks[0].span[0] + weeks[0].span[1]) / 2;
  const first = context.periods.map(spanOf).findIndex(([from, to]) => from <= midweek && midweek < to);
  if (first < 0) return undefined;
  const covered = weeks.slice(0, context.periods.length - first);
  const products = evaluateMaster(problem, plan).products.map(
    ({ id, stock, unmet }, index): [string, Requirement] => {
      const leadWeeks = problem.products[index].leadPeriods ?? 0;
      const left = unmet.map((units, week) => units + (own(context.bought, id)?.[week] ?? 0));
      const notMade = covered.map((_, week) => {
        const arrival = first + week + leadWeeks;
        return left
          .slice(week === 0 ? first : arrival, arrival + 1)
          .reduce((total, units) => total + units, 0);
      });
      const closingStock = covered.map(
        (_, week) => stock[Math.min(first + week + leadWeeks, stock.length - 1)],
      );
      return [id, { leadWeeks, closingStock, notMade }];
    },
  );
  return { weeks: covered, products: new Map(products) };
}
