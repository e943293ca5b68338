import { own } from "../../engines/fields.ts";
import { evaluateMaster } from "../../engines/master/evaluate.ts";
import { spanOf, type Period } from "../calendar/periods.ts";
import type { PublishedPlan } from "./published-plan.ts";

export interface Requirement {
  /** The master schedule's lots, for each week that it covers. */
  quantities: number[];
  /** Its opening stock less its demand, in the first of those weeks. */
  expectedBeforeOutput: number;
  closingStock: number[];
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
  const inCovered = (values: number[]): number[] => values.slice(first, first + covered.length);
  const products = evaluateMaster(problem, plan).products.map((figures, index): [string, Requirement] => [
    figures.id,
    {
      quantities: inCovered(figures.output),
      expectedBeforeOutput:
        (figures.stock[first - 1] ?? problem.products[index].initialStock) -
        figures.demand[first] -
        (own(context.bought, figures.id)?.[first] ?? 0),
      closingStock: inCovered(figures.stock),
    },
  ]);
  return { weeks: covered, products: new Map(products) };
}
