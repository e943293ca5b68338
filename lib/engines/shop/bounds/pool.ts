import type { ShopModel } from "../model/shop-model.ts";
import type { RouteTimes } from "./route-times.ts";

/**
 * Some machines with the work that cannot go elsewhere, relaxed to one machine that is as fast as all that are
 * open, and that may interrupt work at will. Always running the most urgent piece is then optimal.
 */
export class Pool {
  /** By piece, in order of release. A piece is an operation with its least setup. */
  readonly operations: Int32Array;
  readonly minutes: Float64Array;
  /** The results of `run`. */
  readonly end: Float64Array;
  readonly meanBusyTime: Float64Array;

  private readonly release: Float64Array;
  private readonly capacity: { time: number; rate: number }[];
  private readonly left: Float64Array;

  constructor(
    model: ShopModel,
    routes: RouteTimes,
    machines: readonly number[],
    operations: readonly number[],
  ) {
    const pieces = operations
      .map((operation) => pieceOf(model, routes, operation))
      .filter(({ minutes }) => minutes > 0)
      .sort((a, b) => a.release - b.release);
    this.operations = Int32Array.from(pieces, ({ operation }) => operation);
    this.minutes = Float64Array.from(pieces, ({ minutes }) => minutes);
    this.release = Float64Array.from(pieces, ({ release }) => release);
    this.end = new Float64Array(pieces.length);
    this.meanBusyTime = new Float64Array(pieces.length);
    this.left = new Float64Array(pieces.length);
    this.capacity = capacityOf(model, machines);
  }

  /** `urgency` is by piece. */
  run(urgency: Float64Array): void {
    const { release, minutes, left, capacity, meanBusyTime } = this;
    const waiting = new MaxHeap(urgency);
    left.set(minutes);
    meanBusyTime.fill(0);
    let [time, released, stage] = [0, 0, 0];
    while (released < release.length || waiting.size > 0) {
      if (waiting.size === 0) time = Math.max(time, release[released]);
      while (released < release.length && release[released] <= time) waiting.push(released++);
      while (capacity[stage + 1].time <= time) stage++;
      const { rate } = capacity[stage];
      const piece = waiting.top();
      const change = Math.min(
        capacity[stage + 1].time,
        released < release.length ? release[released] : Infinity,
      );
      const finishes = left[piece] <= rate * (change - time) + 1e-6;
      const until =
        finishes && rate > 0 ? Math.min(change, time + left[piece] / rate) : finishes ? time : change;
      const done = finishes ? left[piece] : rate * (until - time);
      meanBusyTime[piece] += (done / minutes[piece]) * 0.5 * (time + until);
      left[piece] -= done;
      time = until;
      if (finishes) this.end[waiting.pop()] = time;
    }
  }
}

/** Pools beyond single machines and connected groups are tried only where there are this few. */
const MOST_OPTION_SETS = 64;

/** One pool for each machine, for each set of alternatives, and for each group that alternatives connect. */
export function poolsOf(model: ShopModel, routes: RouteTimes): Pool[] {
  const bySet = new Map<string, { machines: number[]; operations: number[] }>();
  let groupOf = model.optionsOn.map((_, machine) => machine);
  for (let operation = 0; operation < model.operationCount; operation++) {
    const machines = model.optionsOf(operation).map((option) => model.machineOf[option]);
    const key = machines.sort((a, b) => a - b).join();
    const entry = bySet.get(key) ?? { machines, operations: [] };
    entry.operations.push(operation);
    bySet.set(key, entry);
    const joined = new Set(machines.map((machine) => groupOf[machine]));
    if (joined.size > 1) groupOf = groupOf.map((group) => (joined.has(group) ? machines[0] : group));
  }
  const sets = [...bySet.values()];
  const hasFewSets = sets.filter(({ machines }) => machines.length > 1).length <= MOST_OPTION_SETS;
  const groups = [...new Set(groupOf)].map((group) =>
    [...groupOf.keys()].filter((at) => groupOf[at] === group),
  );
  const chosen = sets.map(({ machines }) => machines).filter(({ length }) => hasFewSets || length === 1);
  const distinct = new Map([...chosen, ...groups].map((machines) => [machines.join(), machines]));
  return [...distinct.values()].map((machines) => {
    const members = new Set(machines);
    const inside = sets.filter((set) => set.machines.every((machine) => members.has(machine)));
    return new Pool(
      model,
      routes,
      machines,
      inside.flatMap(({ operations }) => operations),
    );
  });
}

function pieceOf(
  model: ShopModel,
  { earliestStart }: RouteTimes,
  operation: number,
): { operation: number; release: number; minutes: number } {
  let [release, minutes] = [Infinity, Infinity];
  for (const option of model.optionsOf(operation)) {
    const setup = model.setups.least[option];
    const start = model.actualStart(option, earliestStart[option]);
    release = Math.min(release, model.openTimes[model.machineOf[option]].before(start, setup));
    minutes = Math.min(minutes, setup + model.minutes[option]);
  }
  return { operation, release, minutes };
}

/** How many of the machines are open from each time on. The last entry is at infinity. */
function capacityOf(model: ShopModel, machines: readonly number[]): { time: number; rate: number }[] {
  const changes = machines
    .flatMap((machine) => model.openTimes[machine].openSpans(model.availableFrom[machine], Infinity))
    .flatMap(([opens, closes]) => [
      { time: opens, by: 1 },
      { time: closes, by: -1 },
    ])
    .sort((a, b) => a.time - b.time || 0);
  let rate = 0;
  return [{ time: 0, rate }, ...changes.map(({ time, by }) => ({ time, rate: (rate += by) }))];
}

class MaxHeap {
  private readonly items: number[] = [];

  constructor(private readonly keys: Float64Array) {}

  get size(): number {
    return this.items.length;
  }

  top(): number {
    return this.items[0];
  }

  push(item: number): void {
    const { items, keys } = this;
    let at = items.length;
    for (; at > 0 && keys[items[(at - 1) >> 1]] < keys[item]; at = (at - 1) >> 1)
      items[at] = items[(at - 1) >> 1];
    items[at] = item;
  }

  pop(): number {
    const { items, keys } = this;
    const [top, item] = [items[0], items[items.length - 1]];
    const size = items.length - 1;
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      if (child + 1 < size && keys[items[child + 1]] > keys[items[child]]) child++;
      if (keys[items[child]] <= keys[item]) break;
      items[at] = items[child];
    }
    items[at] = item;
    items.pop();
    return top;
  }
}
