// The rows of the chart, and how to find a bar among them by pointer or by arrow key.
import type { ResourceView } from "../resource-views.ts";
import type { Bar, MachineView, OrderView, Schedule } from "../schedule.ts";

/** Beyond this many at once, an unlimited machine's bars overlap. */
const MOST_LANES = 12;

export type Grouping = "machine" | "order";

export interface Row {
  id: string;
  /** In time order. A resource's row has none of its own. */
  bars: Bar[];
  machine?: MachineView;
  /** Counts the rows of an unlimited machine, which needs several to show all that it does at once. */
  lane?: number;
  resource?: ResourceView;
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
    rank: (order: OrderView): number => order.measures.overdue - order.measures.tardiness,
  },
};
export type OrderSort = keyof typeof ORDER_SORTS;

/** The machines, then the people and tools. */
export function machineRows({ machines, resources }: Schedule): Rows {
  return indexed("machine", [
    ...machines.flatMap((machine) =>
      lanesOf(machine).map((bars, lane) => ({ id: `machine ${lane} ${machine.id}`, bars, machine, lane })),
    ),
    ...resources.map((resource) => ({ id: `resource ${resource.id}`, bars: [], resource })),
  ]);
}

function lanesOf({ bars, unlimited }: MachineView): Bar[][] {
  if (!unlimited || bars.length === 0) return [bars];
  const lanes: Bar[][] = [];
  const endOf = (lane: Bar[]): number => lane[lane.length - 1].end;
  for (const bar of bars.toSorted((a, b) => a.setupStart - b.setupStart)) {
    const free = lanes.find((lane) => endOf(lane) <= bar.setupStart);
    if (free) free.push(bar);
    else if (lanes.length < MOST_LANES) lanes.push([bar]);
    else lanes.reduce((soonest, lane) => (endOf(lane) < endOf(soonest) ? lane : soonest)).push(bar);
  }
  return lanes;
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
  const indexes = new Map(list.flatMap(({ bars }, index) => bars.map((bar) => [bar, index])));
  return { grouping, list, indexOf: (bar) => indexes.get(bar) ?? -1 };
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
