// The rows of the chart, and how to find a bar among them by pointer or by arrow key.
import type { Bar, MachineView, OrderView, Schedule } from "../schedule.ts";

export type Grouping = "machine" | "order";

export interface Row {
  id: string;
  /** In time order. */
  bars: Bar[];
  machine?: MachineView;
  order?: OrderView;
}

export interface Rows {
  list: Row[];
  /** -1 for a bar whose row a search has hidden. */
  indexOf(bar: Bar): number;
}

/** By order, only `orders` are listed, in the sequence in which they finish. */
export function arrangeRows(schedule: Schedule, grouping: Grouping, orders?: Iterable<OrderView>): Rows {
  const list: Row[] =
    grouping === "machine"
      ? schedule.machines.map((machine) => ({ id: machine.id, bars: machine.bars, machine }))
      : [...(orders ?? schedule.orders.values())]
          .sort((a, b) => a.measures.completion - b.measures.completion)
          .map((order) => ({ id: order.id, bars: order.bars, order }));
  const indexes = new Map(list.map((row, index) => [row.id, index]));
  return { list, indexOf: (bar) => indexes.get(bar[grouping]) ?? -1 };
}

/** Minutes from `minute` to the nearest edge of the bar, or 0 inside it. */
export function distanceTo(bar: Bar, minute: number): number {
  return Math.max(0, bar.setupStart - minute, minute - bar.end);
}

export function nearestBar(row: Row | undefined, minute: number): Bar | undefined {
  let nearest: Bar | undefined;
  for (const bar of row?.bars ?? []) {
    if (!nearest || distanceTo(bar, minute) < distanceTo(nearest, minute)) nearest = bar;
  }
  return nearest;
}

/** Where a key takes the selection from `bar`. Undefined for a key that does not navigate. */
export function navigate(rows: Rows, bar: Bar | undefined, key: string): Bar | undefined {
  if (!bar || rows.indexOf(bar) < 0) {
    return key.startsWith("Arrow") ? rows.list.find((row) => row.bars.length > 0)?.bars[0] : undefined;
  }
  const index = rows.indexOf(bar);
  const { bars } = rows.list[index];
  const along = (list: Bar[], by: number): Bar => list[list.indexOf(bar) + by] ?? bar;
  const across = (others: Row[]): Bar =>
    nearestBar(
      others.find((row) => row.bars.length > 0),
      (bar.start + bar.end) / 2,
    ) ?? bar;
  switch (key) {
    case "ArrowLeft":
      return along(bars, -1);
    case "ArrowRight":
      return along(bars, 1);
    case "ArrowUp":
      return across(rows.list.slice(0, index).reverse());
    case "ArrowDown":
      return across(rows.list.slice(index + 1));
    case "Home":
      return bars[0];
    case "End":
      return bars.at(-1);
    case "[":
      return along(bar.owner.bars, -1);
    case "]":
      return along(bar.owner.bars, 1);
    default:
      return undefined;
  }
}
