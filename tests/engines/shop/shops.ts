// Problems for the shop tests, and a brute force that shares nothing with the engine but the evaluator.
import { Random } from "@/lib/engines/search/random.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import type { PlannedOperation, ShopDecisions } from "@/lib/engines/shop/plan.ts";
import {
  SHOP_OBJECTIVES,
  shopProblemSchema,
  type ShopMachine,
  type ShopProblem,
  type ShopProblemInput,
} from "@/lib/engines/shop/problem.ts";

export function shop(fields: Partial<ShopProblemInput>) {
  const machines = [{ id: "M1" }, { id: "M2" }];
  const header = { format: 1, kind: "shop", name: "test", objective: { tardiness: 1 }, machines, orders: [] };
  return shopProblemSchema.parse({ ...header, ...fields });
}

export function step(machine: string, minutes: number, setup = 0, more = {}) {
  return { options: [{ machine, minutes, setup }], ...more };
}

/** A plan from rows of order, step, machine, setup start, start and end. */
export function planOf(...rows: [string, number, string, number, number, number][]): ShopDecisions {
  const operations = rows.map(([order, step, machine, setupStart, start, end]) => {
    return { order, step, machine, setupStart, start, end };
  });
  return { operations };
}

export function startsOf({ operations }: ShopDecisions) {
  return Object.fromEntries(operations.map(({ order, step, start }) => [`${order}${step}`, start]));
}

const FEATURES = [
  "calendars",
  "changeovers",
  "setups",
  "alternatives",
  "pins",
  "keepTogether",
  "releases",
  "fractions",
  "instants",
] as const;
type Features = Partial<Record<(typeof FEATURES)[number], boolean>>;

/** Each feature that is not set is on for about half of the seeds. */
export function randomShop(seed: number, operations: number, given: Features & { machines?: number } = {}) {
  const random = new Random(seed);
  const has = { ...Object.fromEntries(FEATURES.map((name) => [name, random.chance(0.5)])), ...given };
  const time = (most: number) => random.below(most) + (has.fractions ? random.below(10) / 10 : 0);
  const families = ["a", "b", "c"];
  const horizon = 12 * operations;
  const machines = Array.from({ length: given.machines ?? random.between(1, 3) }, (_, index) => {
    const closed: [number, number][] = [];
    for (let from = time(30); has.calendars && from < horizon; from = closed.at(-1)![1] + 5 + time(40)) {
      closed.push([from, from + 1 + time(25)]);
    }
    const row = () =>
      Object.fromEntries(families.filter(() => random.chance(0.8)).map((to) => [to, time(3) * time(6)]));
    return {
      id: `M${index + 1}`,
      closed,
      availableFrom: has.releases && random.chance(0.3) ? time(15) : 0,
      initialFamily: random.chance(0.5) ? random.pick(families) : undefined,
      changeovers: has.changeovers ? Object.fromEntries(families.map((from) => [from, row()])) : undefined,
    };
  });
  const operation = () => {
    const able = random.shuffle([...machines]).slice(0, has.alternatives && random.chance(0.5) ? 2 : 1);
    const options = able.map(({ id }) => ({
      machine: id,
      minutes: has.instants && random.chance(0.25) ? 0 : 1 + time(20),
      setup: has.setups && random.chance(0.6) ? time(8) : 0,
    }));
    const isPinned = has.pins && random.chance(1.5 / operations);
    const pin = isPinned ? { machine: able[0].id, start: 10 + time(horizon) } : undefined;
    return { family: random.chance(0.9) ? random.pick(families) : undefined, options, pin };
  };
  const orders = [];
  for (let left = operations; left > 0; left -= orders.at(-1)!.operations.length) {
    orders.push({
      id: `O${orders.length + 1}`,
      release: has.releases ? time(horizon / 4) : 0,
      due: random.chance(0.85) ? time(horizon * 0.7) - 8 : undefined,
      weight: random.between(1, 4),
      customer: random.pick(["North", "South", undefined]),
      setupAhead: random.chance(0.6),
      operations: Array.from({ length: Math.min(left, random.between(1, 3)) }, operation),
    });
  }
  const terms = [random.pick(SHOP_OBJECTIVES), ...SHOP_OBJECTIVES.filter(() => random.chance(0.15))];
  const objective = Object.fromEntries(terms.map((name) => [name, random.between(1, 3)]));
  return shop({ objective, keepTogether: has.keepTogether, machines, orders });
}

function workFrom({ closed }: ShopMachine, from: number, minutes: number) {
  let end = from + minutes;
  for (const [closes, opens] of closed) {
    if (minutes > 0 && closes < end - 1e-7 && opens > from) end += opens - Math.max(closes, from);
  }
  return end;
}

/** The least objective over every machine choice and every order of the work; Infinity if none is valid. */
export function bruteForce(problem: ShopProblem) {
  const total = problem.orders.flatMap((order) => order.operations).length;
  const seen = new Set<string>();
  let best = Infinity;
  const extend = (planned: (PlannedOperation & { family?: string })[]) => {
    const lanes = problem.machines.map(({ id }) => planned.filter(({ machine }) => machine === id));
    const key = lanes.map((lane) => lane.map(({ order, step }) => order + step)).join("|");
    if (seen.has(key)) return;
    seen.add(key);
    if (planned.length === total) {
      const { objective, violations } = evaluateShop(problem, { operations: planned });
      if (violations.length === 0) best = Math.min(best, objective);
    }
    for (const order of problem.orders) {
      const done = planned.filter((entry) => entry.order === order.id);
      const { options = [], family, pin } = order.operations[done.length] ?? {};
      for (const option of options) {
        const index = problem.machines.findIndex(({ id }) => id === option.machine);
        const [machine, last] = [problem.machines[index], lanes[index].at(-1)];
        const setup =
          machine.changeovers?.[(last ? last.family : machine.initialFamily)!]?.[family!] ?? option.setup;
        const ready = done.at(-1)?.end ?? order.release;
        const setupStart = Math.max(last?.end ?? machine.availableFrom, order.setupAhead ? 0 : ready);
        const earliest = Math.max(ready, workFrom(machine, setupStart, setup));
        if (pin && earliest > pin.start + 1e-6) continue;
        const start = pin?.start ?? earliest;
        const end = workFrom(machine, start, option.minutes);
        // The tiny offset records the order of steps of no minutes that share an instant.
        const times = { setupStart: setupStart + 1e-9 * planned.length, start, end };
        extend([
          ...planned,
          { order: order.id, step: done.length + 1, machine: machine.id, family, ...times },
        ]);
      }
    }
  };
  extend([]);
  return best;
}

/** Set TAKT_TEST_DEPTH to multiply the number of random problems, for a longer hunt. */
export function seeds(count: number) {
  return Array.from({ length: count * Number(process.env.TAKT_TEST_DEPTH ?? 1) }, (_, index) => index + 1);
}
