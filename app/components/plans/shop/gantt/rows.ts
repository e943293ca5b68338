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
  grouping: Grouping;
  list: Row[];
  /** -1 for a bar whose row a search has hidden. */
  indexOf(bar: Bar): number;
}

/** The sequences in which orders can be listed, each by a rising rank. */
export const ORDER_SORTS = {
  listed: { label: "As in the order book", rank: (): number => 0 },
  due: { label: "Earliest due first", rank: (order: OrderView): number => order.due ?? Number.MAX_VALUE },
  done: { label: "Earliest done first", rank: (order: OrderView): number => order.measures.completion },
  late: {
    label: "Most delayed first",
    rank: (order: OrderView): number => -order.measures.avoidableTardiness,
  },
};
export type OrderSort = keyof typeof ORDER_SORTS;

export function machineRows({ machines }: Schedule): Rows {
  return indexed(
    "machine",
    machines.map((machine) => ({ id: machine.id, bars: machine.bars, machine })),
  );
}

export function orderRows(orders: Iterable<OrderView>, sort: OrderSort): Rows {
  const { rank } = ORDER_SORTS[sort];
  const sorted = [...orders].sort((a, b) => rank(a) - rank(b));
  return indexed(
    "order",
    sorted.map((order) => ({ id: order.id, bars: order.bars, order })),
  );
}

function indexed(grouping: Grouping, list: Row[]): Rows {
  const indexes = new Map(list.map((row, index) => [row.id, index]));
  return { grouping, list, indexOf: (bar) => indexes.get(bar[grouping]) ?? -1 };
}

/** Minutes from `minute` to the nearest edge of the bar, or 0 inside it. */
function distanceTo(bar: Bar, minute: number): number {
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
