// The products of a lot schedule: real stock and demand, and the stock to aim at.
import { sum } from "../../engines/figures.ts";
import type { LotProduct } from "../../engines/lots/problem.ts";
import type { Period } from "../calendar/periods.ts";
import type { MasterRequirements } from "../links/master-requirements.ts";
import { nettingOf, stockAndBacklog } from "../netting/netting.ts";
import type { PlantView } from "../position/plant-view.ts";
import { yieldOf } from "../routes.ts";
import { costFactor, daysAhead, holdingCostOf, tidy } from "./level-snapshot.ts";
import type { LotsRoute } from "./lots-route.ts";
import { compact, type PeriodLimits } from "./period-limits.ts";

/** What a unit below the target costs, as a share of a unit of backlog. Below 1, so that demand comes first. */
const BELOW_SAFETY_STOCK = 0.5;
const BELOW_MASTER_STOCK = 0.9;

export function lotProducts(
  view: PlantView,
  weeks: Period[],
  routes: Map<string, LotsRoute>,
  limits: PeriodLimits,
  master?: MasterRequirements,
): LotProduct[] {
  const net = nettingOf(view);
  const perWeek = costFactor(view.settings, "week");
  const dearestChangeover = view.tables.changeovers.reduce(
    (dearest, { cost }) => Math.max(dearest, cost ?? 0),
    0,
  );

  return [...routes].map(([code, route]): LotProduct => {
    const product = view.products.get(code)!;
    const required = master?.products.get(code);
    const leadDays = required ? 7 * required.leadWeeks : route.daysAfter;
    const demand = weeks.map((week, index) => {
      const { first, end } = daysAhead(view, week);
      const days = { first: index === 0 ? first : first + leadDays, end: end + leadDays };
      return tidy(Math.max(0, net.demand.total(code, days) - (required?.notMade[index] ?? 0)));
    });
    const holdingCost = holdingCostOf(product, view.settings, "week");
    // With no price on lateness the cheapest plan would make nothing, so a blank is dearer than any way to avoid it.
    const unitCost = Math.max(
      1,
      product.price ?? 0,
      ...route.ways.map(({ row }) => row.unitCost ?? product.unitCost ?? 0),
    );
    const target =
      required?.closingStock ??
      weeks.map((week) => limits.in(week, "safetyStock", code) ?? product.safetyStock ?? 0);
    const neverLate =
      10 *
      (unitCost + holdingCost * weeks.length + dearestChangeover / Math.max(1, sum(demand) / weeks.length));
    const backlogCost = tidy(product.backlogCost === null ? neverLate : product.backlogCost * perWeek);
    const inProcess = offTheLine(view, code, route);
    return {
      id: code,
      demand,
      ...stockAndBacklog(net.position(code)),
      ...(inProcess > 0 && { inProcess }),
      ...(leadDays > 0 && { leadDays }),
      holdingCost,
      backlogCost,
      crews: product.crews ?? 1,
      finalStock: required ? 0 : (product.finalStock ?? 0),
      maxFinalBacklog: required ? null : product.maxFinalBacklog,
      ...(sum(target) > 0 && {
        targetStock: compact(target.map(tidy)),
        belowTargetCost: tidy(backlogCost * (required ? BELOW_MASTER_STOCK : BELOW_SAFETY_STOCK)),
      }),
    };
  });
}

/** The good units to come from open work that has passed the line, and so must not be made on it again. */
function offTheLine(view: PlantView, code: string, { step, rest }: LotsRoute): number {
  const passed = nettingOf(view)
    .product(code)
    .work.map(({ quantity, steps }) => {
      const toGoIn = steps.find(({ number }) => number === step.number)?.quantity ?? 0;
      return Math.max(0, quantity - toGoIn * yieldOf(rest));
    });
  return Number(sum(passed).toFixed(6));
}
