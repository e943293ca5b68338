// Keeps work from being made long before it is needed, without making it late.
import { predecessorsOf } from "../../engines/shop/precedence.ts";
import type { ShopOption, ShopOrder } from "../../engines/shop/problem.ts";
import { MINUTE } from "../calendar/days.ts";
import { highest } from "../groups.ts";
import { DAY_MINUTES, LOOK_AHEADS, type ShopFloor } from "./shop-floor.ts";

/** Later due dates count as this one, so that calendars stay short. */
const FURTHEST = LOOK_AHEADS[1];
/** A group of more people than this is taken to be this many. */
const MOST_LANES = 500;

/**
 * By order, the minute before which it need not start: `earlyDays` ahead of its start in a schedule that is built
 * backwards from the due dates. That schedule shares out the machines and people, so a peak is begun in time.
 */
export function holdsOf(
  floor: ShopFloor,
  orders: readonly ShopOrder[],
  earlyDays: number,
  setupOf: (option: ShopOption) => number,
): Map<string, number> {
  const { clock, start, reports } = floor.view;
  const slack = earlyDays * DAY_MINUTES;
  const lastDue = orders.reduce((last, { due = 0 }) => Math.max(last, due), 0);
  if (lastDue <= slack) return new Map();
  const until = LOOK_AHEADS.find((minutes) => minutes >= Math.min(lastDue, FURTHEST))!;
  const starts = latestStarts(new BackwardShop(floor, until, setupOf), orders, until);
  const holds = new Map<string, number>();
  let first = 0;
  for (const { id, release, operations } of orders) {
    const latest = starts[first];
    first += operations.length;
    if (latest === Infinity || latest - slack <= release) continue;
    if (reports.has(id) || operations.some(({ pin }) => pin)) continue;
    const day = clock.dayOf(start + (latest - slack) * MINUTE);
    const hold = floor.minuteOf(clock.instant(day));
    if (hold > release) holds.set(id, hold);
  }
  return holds;
}

/** For each step, numbered order by order; Infinity for one that nothing with a due date waits for. */
function latestStarts(shop: BackwardShop, orders: readonly ShopOrder[], until: number): number[] {
  const operations = orders.flatMap((order) => order.operations);
  const predecessors = predecessorsOf([...orders]);
  const ends = orders.flatMap(({ due, operations: { length } }) =>
    Array.from({ length }, (_, index) =>
      index === length - 1 && due !== undefined ? Math.min(due, until) : Infinity,
    ),
  );
  const followers = operations.map(() => 0);
  for (const before of predecessors.flat()) followers[before]++;
  const starts = operations.map(() => Infinity);
  const byEnd = (a: number, b: number): number => (ends[a] === ends[b] ? 0 : ends[a] - ends[b]);
  const ready = [...operations.keys()].filter((step) => followers[step] === 0).sort(byEnd);
  for (let step = ready.pop(); step !== undefined; step = ready.pop()) {
    const { options, pin } = operations[step];
    if (ends[step] < Infinity)
      starts[step] = Math.min(pin?.start ?? Infinity, shop.book(options, ends[step]));
    for (const before of predecessors[step]) {
      ends[before] = Math.min(ends[before], starts[step] - (operations[before].wait ?? 0));
      if (--followers[before] > 0) continue;
      let [low, high] = [0, ready.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (ends[ready[middle]] <= ends[before]) low = middle + 1;
        else high = middle;
      }
      ready.splice(low, 0, before);
    }
  }
  return starts;
}

/** Machines, people and tools, each booked from the future towards the present. */
class BackwardShop {
  private readonly machineFree = new Map<string, number>();
  /** For each unit of a resource, until when it is free; the latest first. */
  private readonly lanes: Map<string, number[]>;

  constructor(
    private readonly floor: ShopFloor,
    private readonly until: number,
    private readonly setupOf: (option: ShopOption) => number,
  ) {
    this.lanes = new Map(
      [...floor.resources].map(([code, { units }]) => [
        code,
        Array.from({ length: Math.min(MOST_LANES, Math.ceil(units)) }, () => Infinity),
      ]),
    );
  }

  /** Takes the option that can start last and still end by `end`, and gives the start of its setup. */
  book(options: readonly ShopOption[], end: number): number {
    const { option, start } = highest(
      options.map((each) => ({ option: each, start: this.latestStart(each, end) })),
      (timed) => timed.start,
    )!;
    if (!this.floor.machines.get(option.machine)!.row.unlimited) this.machineFree.set(option.machine, start);
    for (const { resource, units } of option.needs ?? []) {
      this.lanes
        .get(resource)!
        .fill(start, 0, Math.ceil(units))
        .sort((a, b) => (a === b ? 0 : b - a));
    }
    return start;
  }

  private latestStart(option: ShopOption, end: number): number {
    const { floor, until } = this;
    const staffed = (option.needs ?? []).map(({ resource, units }) => {
      const lanes = this.lanes.get(resource)!;
      return lanes[Math.min(lanes.length, Math.ceil(units)) - 1];
    });
    const free = Math.min(end, this.machineFree.get(option.machine) ?? Infinity, ...staffed);
    const start = floor.openTime(option, "work", until).before(free, option.minutes);
    return floor.openTime(option, "setup", until).before(start, this.setupOf(option));
  }
}
