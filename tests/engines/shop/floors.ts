// Shops with people, tools, assemblies and outside work, and a brute force that shares nothing with the engine.
import { Random } from "@/lib/engines/search/random.ts";
import {
  SHOP_OBJECTIVES,
  shopProblemSchema,
  type ShopOption,
  type ShopProblem,
} from "@/lib/engines/shop/problem.ts";
import { randomShop, shop } from "./shops.ts";

const FEATURES = ["resources", "links", "waits", "overlap", "material", "unlimited"] as const;
type Features = Partial<Record<(typeof FEATURES)[number], boolean>>;

/** Adds each feature that is not set for most seeds. Times stay whole, and are up to about `scale`. */
export function withFloor(problem: ShopProblem, seed: number, scale: number, given: Features = {}) {
  const random = new Random(seed, 1);
  const has = { ...Object.fromEntries(FEATURES.map((name) => [name, random.chance(0.65)])), ...given };
  const steps = problem.orders.flatMap(({ id, operations }) =>
    operations.map((_, at) => ({ order: id, step: at + 1 })),
  );
  const horizon = 0.7 * scale * steps.length;
  const resources = ["Ana", "Rui", "Mould"].slice(0, has.resources ? random.between(1, 3) : 0).map((id) => {
    const closed: number[][] = [];
    for (
      let from = random.below(2 * scale);
      random.chance(0.6) && from < horizon;
      from = closed.at(-1)![1] + random.between(1, 3 * scale)
    ) {
      closed.push([from, from + random.between(1, scale)]);
    }
    const change = random.between(1, horizon);
    const varying = [
      [0, random.below(3)],
      [change, random.below(3)],
      [change + scale, random.between(1, 2)],
    ];
    return {
      id,
      closed,
      units: random.chance(0.3) ? varying : random.pick([1, 1, 2]),
      keptInPauses: random.chance(0.3),
    };
  });
  const needOf = (resource: string) => ({
    resource,
    units: random.pick([1, 1, 1, 0.5]),
    for: random.pick(["both", "both", "work", "setup"]),
  });
  const staff = (option: ShopOption) => {
    const [first, second] = random.shuffle(resources.map(({ id }) => id));
    if (!first || random.chance(0.2)) return [option];
    if (!second || random.chance(0.4)) return [{ ...option, needs: [needOf(first)] }];
    if (random.chance(0.5)) return [{ ...option, needs: [needOf(first), needOf(second)] }];
    return [first, second].map((id) => ({
      ...option,
      minutes: option.minutes + 2 * random.below(2),
      needs: [needOf(id)],
    }));
  };
  // Links lead only to steps of an earlier turn, so they make no loop.
  const turns = new Map(problem.orders.map(({ id }) => [id, random.next() * 2]));
  const orders = problem.orders.map((order) => ({
    ...order,
    operations: order.operations.map((operation, at) => {
      const earlier = steps.filter(
        (other) =>
          other.order !== order.id && turns.get(other.order)! + other.step < turns.get(order.id)! + at + 1,
      );
      const options = operation.options.flatMap(staff);
      return {
        ...operation,
        options,
        ...(has.links && earlier.length > 0 && random.chance(0.3) && { after: [random.pick(earlier)] }),
        ...(has.waits && random.chance(0.3) && { wait: random.between(1, scale) }),
        ...(has.overlap &&
          random.chance(0.4) && { overlap: options.every(({ minutes }) => minutes % 2 === 0) ? 0.5 : 0 }),
        ...(has.material && random.chance(0.2) && { release: random.below(horizon / 2) }),
      };
    }),
  }));
  const outside = has.unlimited && (given.unlimited || random.chance(0.6)) ? problem.machines.length - 1 : -1;
  const machines = problem.machines.map((machine, at) =>
    at === outside ? { ...machine, unlimited: true, changeovers: undefined } : machine,
  );
  return shopProblemSchema.parse({ ...problem, machines, resources, orders });
}

export function randomFloor(seed: number, operations: number, given: Parameters<typeof randomShop>[2] = {}) {
  return withFloor(randomShop(seed, operations, given), seed, 15);
}

/** A few steps of a few whole minutes each, with every feature. */
export function tinyFloor(seed: number, operations: number) {
  const random = new Random(seed);
  const families = ["a", "b"];
  const machines = ["M1", "M2", "M3"].slice(0, random.between(2, 3)).map((id) => {
    const from = random.below(8);
    const row = () => Object.fromEntries(families.map((to) => [to, random.below(3)]));
    return {
      id,
      availableFrom: random.chance(0.2) ? random.below(4) : 0,
      closed: random.chance(0.5) ? [[from, from + random.between(1, 4)] as [number, number]] : [],
      changeovers: random.chance(0.3) ? { a: row(), b: row() } : undefined,
    };
  });
  const hasSetups = random.chance(0.6);
  const operation = () => {
    const able = random.shuffle([...machines]).slice(0, random.chance(0.25) ? 2 : 1);
    const options = able.map(({ id }) => ({
      machine: id,
      minutes: random.between(1, 4),
      setup: hasSetups ? random.below(3) : 0,
    }));
    const pin = random.chance(0.08) ? { machine: able[0].id, start: random.between(3, 14) } : undefined;
    return { family: random.pick(families), options, pin };
  };
  const orders = [];
  for (let left = operations; left > 0; left -= orders.at(-1)!.operations.length) {
    orders.push({
      id: `O${orders.length + 1}`,
      release: random.chance(0.3) ? random.below(4) : 0,
      due: random.below(10),
      weight: random.between(1, 3),
      setupAhead: random.chance(0.6),
      operations: Array.from({ length: Math.min(left, random.between(1, 2)) }, operation),
    });
  }
  const objective = {
    [random.pick(SHOP_OBJECTIVES)]: 2,
    [random.pick(["tardiness", "flowTime", "makespan"])]: 1,
  };
  return withFloor(shop({ objective, keepTogether: random.chance(0.3), machines, orders }), seed, 4);
}

const LATEST_START = 60;

interface Placed {
  machine: string;
  family: string | undefined;
  setup: number;
  firstParts: number;
  end: number;
}

/**
 * The least objective below `cutoff`, or `cutoff` itself: every option of every step is tried at every whole minute,
 * with the minutes counted one by one. Steps must take at least a minute.
 */
export function bruteForceByMinute(problem: ShopProblem, cutoff = Infinity) {
  const steps = problem.orders.flatMap((order) =>
    order.operations.map((operation, at) => ({ order, operation, step: at + 1 })),
  );
  const indexOf = (order: string, step?: number) =>
    steps.findLastIndex((other) => other.order.id === order && (step ?? other.step) === other.step);
  const before = steps.map(({ operation, step }, at) => [
    ...(step > 1 ? [at - 1] : []),
    ...(operation.after ?? []).map((link) => indexOf(link.order, link.step)),
  ]);
  const resources = new Map(
    problem.resources!.map((resource) => [resource.id, { ...resource, used: new Float64Array(200) }]),
  );
  const placed: (Placed | undefined)[] = steps.map(() => undefined);
  const lastOn = new Map<string, Placed | undefined>();
  let best = cutoff;

  const leastCost = (clock: number) => {
    const ends = problem.orders.map(({ id }) => placed[indexOf(id)]?.end ?? clock + 1);
    const late = problem.orders.map(({ due = Infinity }, at) => Math.max(0, ends[at] - due));
    const weighted = (value: (at: number) => number) =>
      problem.orders.reduce((total, { weight }, at) => total + weight * value(at), 0);
    const parts = {
      tardiness: weighted((at) => late[at]),
      tardyOrders: weighted((at) => Number(late[at] > 0)),
      flowTime: weighted((at) => ends[at] - problem.orders[at].release),
      maxTardiness: Math.max(...late),
      makespan: Math.max(...ends),
      setupTime: placed.reduce((total, step) => total + (step?.setup ?? 0), 0),
    };
    return SHOP_OBJECTIVES.reduce((total, name) => total + (problem.objective[name] ?? 0) * parts[name], 0);
  };

  const tryAt = (at: number, option: ShopOption, start: number, left: number) => {
    const { order, operation, step } = steps[at];
    const machine = problem.machines.find(({ id }) => id === option.machine)!;
    const last = machine.unlimited ? undefined : lastOn.get(machine.id);
    if (operation.pin && (operation.pin.machine !== machine.id || operation.pin.start !== start)) return;
    if (
      problem.keepTogether &&
      !machine.unlimited &&
      step > 1 &&
      placed[at - 1]!.machine === machine.id &&
      last !== placed[at - 1]
    )
      return;
    const needs = (phase: string) =>
      (option.needs ?? []).filter((need) => need.for === phase || need.for === "both");
    const isOpen = (phase: string, minute: number) =>
      [machine, ...needs(phase).map(({ resource }) => resources.get(resource)!)].every(({ closed }) =>
        closed.every(([from, to]) => minute < from || minute >= to),
      );
    const setup =
      machine.changeovers?.[(last ? last.family : machine.initialFamily)!]?.[operation.family!] ??
      option.setup;
    let setupStart = start;
    for (let done = 0; done < setup;) done += Number(isOpen("setup", --setupStart));
    const work: number[] = [];
    for (let minute = start; work.length < option.minutes; minute++)
      if (isOpen("work", minute)) work.push(minute);
    const waitOf = (other: number) => steps[other].operation.wait ?? 0;
    const ready = Math.max(
      order.release,
      operation.release ?? 0,
      ...before[at].map((other) => placed[other]!.firstParts + waitOf(other)),
    );
    if (setupStart < (last?.end ?? machine.availableFrom) || (order.setupAhead ? start : setupStart) < ready)
      return;
    let end = work.at(-1)! + 1;
    for (; before[at].some((other) => end < placed[other]!.end + waitOf(other)); end++)
      if (isOpen("work", end)) return;
    const share = (operation.overlap ?? 1) * option.minutes;
    const firstParts = share === option.minutes ? end : share === 0 ? work[0] : work[share - 1] + 1;

    const holds: [Float64Array, number, number][] = [];
    let fits = true;
    for (let minute = setupStart; minute < end; minute++) {
      const phase = minute < start ? "setup" : "work";
      for (const need of needs(phase)) {
        const { keptInPauses, used, units } = resources.get(need.resource)!;
        if (!keptInPauses && !isOpen(phase, minute)) continue;
        holds.push([used, minute, need.units]);
        used[minute] += need.units;
        fits &&=
          used[minute] <=
          (typeof units === "number" ? units : units.findLast(([from]) => from <= minute)![1]);
      }
    }
    if (fits) {
      lastOn.set(
        machine.id,
        (placed[at] = { machine: machine.id, family: operation.family, setup, firstParts, end }),
      );
      extend(start, left - 1);
      lastOn.set(machine.id, last);
      placed[at] = undefined;
    }
    for (const [used, minute, units] of holds) used[minute] -= units;
  };

  const extend = (clock: number, left: number) => {
    if (left === 0) return void (best = Math.min(best, leastCost(clock)));
    const open = [...steps.keys()].filter((at) => !placed[at]);
    const latest = Math.min(LATEST_START, ...open.map((at) => steps[at].operation.pin?.start ?? Infinity));
    for (let start = clock; start <= latest && leastCost(start) < best - 1e-9; start++) {
      for (const at of open.filter((step) => before[step].every((other) => placed[other]))) {
        for (const option of steps[at].operation.options) tryAt(at, option, start, left);
      }
    }
  };
  extend(0, steps.length);
  return best;
}
