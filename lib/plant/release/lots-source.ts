import { sum } from "../../engines/figures.ts";
import { evaluateLots } from "../../engines/lots/evaluate.ts";
import { spanOf } from "../calendar/periods.ts";
import { groupBy } from "../groups.ts";
import { campaignsOf, dueInStock } from "../links/lot-campaigns.ts";
import type { PlannedSnapshot } from "../links/published-plan.ts";
import type { PlantView } from "../position/plant-view.ts";
import { lotsRoute } from "../snapshots/lots-route.ts";
import type { Batch, ProductBatches, ReleaseSource } from "./release.ts";

/**
 * A lot schedule as a batch for each campaign, of which `weeks` are released, counting the current one. What it does
 * not cover, other products and later weeks, comes from `rest`. Undefined if the schedule is wholly in the past.
 */
export function lotsSource(
  view: PlantView,
  { problem, plan, context }: PlannedSnapshot,
  weeks: number,
  rest?: ReleaseSource,
): ReleaseSource | undefined {
  const { clock } = view;
  const periods = context.periods.map(spanOf);
  const current = periods.findIndex(([, to]) => to > view.start);
  if (problem.kind !== "lots" || plan.kind !== "lots" || current < 0) return undefined;
  const start = Date.parse(context.start);
  const campaigns = groupBy(campaignsOf(problem, plan), ({ product }) => product);

  const products = evaluateLots(problem, plan).products.map(
    ({ id, output, stock, backlog, target }, index) => {
      const { inProcess = 0, leadDays } = problem.products[index];
      const row = view.products.get(id);
      const daysBefore = lotsRoute(view, id)?.daysBefore ?? 0;
      const rules = (week: number): Pick<Batch, "safetyStock" | "lotSize"> => ({
        safetyStock: Math.min(row?.safetyStock ?? 0, target?.[week] ?? 0),
        lotSize: row?.lotSize ?? null,
      });
      const batches: Batch[] = [{ from: start, to: start, quantity: inProcess, stock: 0, ...rules(0) }];
      const ownWeeks = groupBy(campaigns.get(id) ?? [], ({ dueWeek }) => dueWeek);
      let planned = 0;
      periods.forEach((_, week) => {
        const to = dueInStock(clock, context, week, leadDays);
        const unmade = stock[week] - backlog[week] - sum(output.slice(0, week + 1));
        for (const { quantity, firstWeek, line } of ownWeeks.get(week) ?? [
          { quantity: 0, firstWeek: week, line: undefined },
        ]) {
          // Whole units are released. Rounding the running total loses none.
          const before = wholeUnits(planned);
          planned += quantity;
          batches.push({
            from: clock.instant(clock.dayOf(periods[firstWeek][0]) - daysBefore),
            to,
            quantity: wholeUnits(planned) - before,
            stock: unmade + wholeUnits(planned),
            ...rules(week),
            note: line && `Released from the lot schedule, for ${line}`,
          });
        }
      });
      const later = rest?.products.get(id);
      const beyond = later?.batches.filter(({ to }) => to > batches.at(-1)!.to) ?? [];
      const closingStock = beyond.length > 0 ? later!.closingStock : Math.max(0, batches.at(-1)!.stock);
      return [
        id,
        { batches: [...batches, ...beyond.map((batch) => ({ ...batch, note: rest!.note }))], closingStock },
      ] as const;
    },
  );
  const others = [...(rest?.products ?? [])].map(([id, planned]) => {
    const batches = planned.batches.map((batch) => ({ ...batch, note: rest!.note }));
    return [id, { ...planned, batches, start: rest!.start }] as const;
  });
  return {
    start,
    until: Math.max(rest?.until ?? -Infinity, periods[Math.min(current + weeks, periods.length) - 1][1]),
    note: "Released from the lot schedule",
    products: new Map<string, ProductBatches>([...others, ...products]),
  };
}

function wholeUnits(quantity: number): number {
  return Math.max(0, Math.ceil(quantity - 1e-3));
}
