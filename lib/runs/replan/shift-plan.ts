// An earlier plan, restated in the periods, slots and minutes of a later problem. Browser-safe.
import type { AggregatePlan } from "../../engines/aggregate/plan.ts";
import type { Plan, Problem } from "../../engines/documents.ts";
import type { PlannedSnapshot } from "../../plant/links/published-plan.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
import { minutesPassed, routingStep, shiftShop } from "./shift-shop.ts";

export { minutesPassed, routingStep };

interface Target {
  problem: Problem;
  context: PlanContext;
}

/** How many of the earlier horizon's periods lie before the later one. Uploaded problems are taken to line up. */
export function periodsPassed(earlier: PlanContext, later: PlanContext): number {
  if (!earlier.dated || !later.dated) return 0;
  const start = Date.parse(later.start);
  return earlier.periods.filter(({ end }) => Date.parse(end) <= start).length;
}

/** Drops what belongs to past periods, and counts the rest from the new first period. */
export function shiftPeriods<Item extends { period: number }>(
  items: readonly Item[],
  passed: number,
): Item[] {
  return items.flatMap((item) => (item.period > passed ? { ...item, period: item.period - passed } : []));
}

/** `target` must not start before the earlier plan. Work that is finished, cancelled or past drops out. */
export function shiftPlan(earlier: PlannedSnapshot, target: Target): Plan {
  const { plan } = earlier;
  const passed = periodsPassed(earlier.context, target.context);
  const horizon = target.problem.kind === "shop" ? 0 : target.problem.periods.length;
  switch (plan.kind) {
    case "shop":
      if (earlier.problem.kind !== "shop" || target.problem.kind !== "shop") return plan;
      return shiftShop(
        plan,
        { ...earlier, problem: earlier.problem },
        { ...target, problem: target.problem },
      );
    case "aggregate":
      return shiftAggregate(plan, earlier, target);
    case "master":
      return { ...plan, lots: shiftPeriods(plan.lots, passed).filter(({ period }) => period <= horizon) };
    case "materials":
      return { ...plan, orders: shiftPeriods(plan.orders, passed).filter(({ period }) => period <= horizon) };
    case "lots": {
      const lots = shiftPeriods(plan.lots, passed).filter(({ period }) => period <= horizon);
      return { ...plan, lots: lots.filter((lot) => !isPastSlot(lot, target)) };
    }
  }
}

export function isPastSlot(lot: { period: number; slot: number }, { problem, context }: Target): boolean {
  if (problem.kind !== "lots") return false;
  const slot = context.slots[(lot.period - 1) * problem.slotsPerPeriod + lot.slot - 1];
  return slot !== undefined && Date.parse(slot.end) <= Date.parse(context.start);
}

/** A month's quantities are a rate, so a month that has begun keeps the share of the working days that are left. */
function shiftAggregate(
  { insights: _insights, strategies: _strategies, ...plan }: AggregatePlan,
  earlier: PlannedSnapshot,
  { problem, context }: Target,
): AggregatePlan {
  if (problem.kind !== "aggregate" || earlier.problem.kind !== "aggregate") return plan;
  const passed = periodsPassed(earlier.context, context);
  const daysThen = earlier.problem.periods[passed]?.workDays ?? 0;
  const daysNow = problem.periods[0].workDays ?? 0;
  const hasBegun = minutesPassed(earlier.context, context) > 0 && daysThen > 0;
  const share = hasBegun ? Math.min(1, daysNow / daysThen) : 1;
  const ahead = (values: number[]): number[] => values.slice(passed, passed + problem.periods.length);
  const rest = (value: number): number =>
    problem.wholeUnits ? Math.floor(value * share + 1e-6) : value * share;
  const left = (values: number[]): number[] =>
    ahead(values).map((value, t) => (t === 0 ? rest(value) : value));
  const [products, teams] = [problem.products, problem.teams].map(
    (rows) => new Set(rows.map(({ id }) => id)),
  );
  return {
    ...plan,
    products: plan.products
      .filter(({ id }) => products.has(id))
      .map(({ id, regular, overtime, subcontract, sales }) => ({
        id,
        regular: left(regular),
        overtime: left(overtime),
        subcontract: left(subcontract),
        sales: left(sales),
      })),
    teams: plan.teams
      .filter(({ id }) => teams.has(id))
      .map(({ id, hired, fired }) => ({ id, hired: ahead(hired), fired: ahead(fired) })),
    transfers: shiftPeriods(plan.transfers, passed).filter(({ period }) => period <= problem.periods.length),
  };
}
