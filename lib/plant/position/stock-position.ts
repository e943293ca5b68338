// Each product's stock or backlog at the start of a plan.
import { sum } from "../../engines/figures.ts";
import { HOUR } from "../calendar/days.ts";
import { isDateOnly } from "../calendar/plant-clock.ts";
import { groupBy, highest } from "../groups.ts";
import type { Demand } from "./demand.ts";
import { closedAt, recordedOutput } from "./order-progress.ts";
import type { PlantView } from "./plant-view.ts";

/**
 * By product code, stock less backlog: the latest count, plus what was made since, less the demand that has fallen
 * due. Shipments need no record, because an order that is due is owed whether or not it has left.
 */
export function netPositions(view: PlantView, demand: Demand): Map<string, number> {
  const { tables, settings, clock, start, today } = view;
  const output = recordedOutput(view);
  const outputOf = groupBy(output, ({ product }) => product);
  const countsOf = groupBy(
    tables.stockCounts.filter(({ at }) => clock.startOf(at) <= start),
    ({ product }) => product,
  );
  const stockDate = stockInstant(view);

  const positions = tables.products.map(({ code, initialStock, initialBacklog }): [string, number] => {
    const latest = highest(countsOf.get(code), ({ at }) => clock.startOf(at));
    const outdated =
      latest && initialStock !== null && settings.stockDate !== null && clock.startOf(latest.at) < stockDate;
    const count = outdated ? undefined : latest;
    const opening = count
      ? count.quantity - (count.backlog ?? 0)
      : (initialStock ?? 0) - (initialBacklog ?? 0);
    const taken = count?.at ?? settings.stockDate;
    // Stock taken at a time of day includes what was reported in that very minute.
    const since =
      taken === null ? stockDate : Math.min(start, clock.startOf(taken)) + Number(!isDateOnly(taken));
    const made = (outputOf.get(code) ?? []).filter(({ instant }) => instant >= since);
    const fallenDue = demand
      .ordersOf(code)
      .filter(({ row, day }) => (row.status === "open" ? day < today : closedAt(view, row) >= since));
    // A count in the afternoon is taken to follow that day's sales.
    const pastDays = { first: Math.min(clock.dayOf(since + 12 * HOUR), today), end: today };
    const sold = settings.pastForecast === "sold" ? demand.unconsumed(code, pastDays) : 0;
    return [
      code,
      opening +
        sum(made.map(({ quantity }) => quantity)) -
        sum(fallenDue.map(({ row }) => row.quantity)) -
        sold,
    ];
  });
  return new Map(positions);
}

/** When the products' initial stock was true. With no date in the settings, that is before anything was recorded. */
export function stockInstant({
  settings,
  tables,
  clock,
  start,
}: Pick<PlantView, "settings" | "tables" | "clock" | "start">): number {
  const cell = settings.stockDate ?? settings.planningStart;
  const cells = cell === null ? [...tables.production, ...tables.progress].map(({ at }) => at) : [cell];
  return cells.reduce((earliest, at) => Math.min(earliest, clock.startOf(at)), start);
}

export function stockAndBacklog(net: number): { initialStock: number; initialBacklog: number } {
  return { initialStock: Math.max(0, net), initialBacklog: Math.max(0, -net) };
}
