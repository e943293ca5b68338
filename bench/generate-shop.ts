// A seeded machine shop of any size, with the features of a real one.
import { Random } from "../lib/engines/search/random.ts";
import { mergeSpans, OpenTime } from "../lib/engines/shop/open-time.ts";
import {
  shopProblemSchema,
  type ShopOption,
  type ShopOrderInput,
  type ShopProblem,
  type ShopResource,
} from "../lib/engines/shop/problem.ts";

export interface GenerateShopOptions {
  orders: number;
  machines: number;
  stepsPerOrder?: number;
  /** With people, every step needs one for its setup and its work, and one order in four feeds the next. */
  operators?: number;
  /** Whether the people are named, each trained on a few machines, or interchangeable within two teams. */
  named?: boolean;
  seed?: number;
}

const DAY = 1440;
const FAMILIES = ["steel", "stainless", "aluminium", "brass", "titanium", "plastic"];
/** Opening and closing hours from Monday to Friday: two shifts, and two shifts with a night. */
const SHIFTS = [
  [6, 22],
  [6, 22],
  [0, 24],
];
const MEAN_MINUTES = 130;

/** Machines come in interchangeable pairs. One pair in five has changeovers, and one order in twenty is overdue. */
export function generateShop({
  orders,
  machines,
  stepsPerOrder = 5,
  operators = 0,
  named = false,
  seed = 1,
}: GenerateShopOptions): ShopProblem {
  const random = new Random(seed);
  const load = (orders * stepsPerOrder * MEAN_MINUTES) / Math.min(machines, 1.25 * operators || Infinity);
  const weeks = 3 * Math.ceil(load / (5 * 16 * 60)) + 2;
  const horizon = new OpenTime(closedSpans(SHIFTS[0], weeks)).after(0, load);
  const problem = shopProblemSchema.parse({
    format: 1,
    kind: "shop",
    name: `generated-${orders}-orders-${machines}-machines`,
    objective: { tardiness: 1 },
    machines: Array.from({ length: machines }, (_, machine) => ({
      id: `M${machine + 1}`,
      closed: closedSpans(SHIFTS[(machine >> 1) % SHIFTS.length], weeks),
      changeovers: (machine >> 1) % 5 === 0 ? changeovers(random) : undefined,
    })),
    orders: Array.from({ length: orders }, (_, index): ShopOrderInput => {
      const family = random.pick(FAMILIES);
      const release = random.chance(0.5) ? 0 : random.below(0.6 * horizon);
      const due = random.chance(0.05) ? -random.below(5 * DAY) : release + DAY + random.below(0.5 * horizon);
      return {
        id: `SO-${10_001 + index}`,
        customer: `Customer ${1 + random.below(40)}`,
        release: due < 0 ? 0 : release,
        due,
        operations: Array.from({ length: stepsPerOrder }, () => ({
          family,
          options: options(random, machines),
        })),
      };
    }),
  });
  if (operators === 0) return problem;
  return shopProblemSchema.parse(withAssemblies(withOperators(problem, operators, named, weeks), random));
}

/** Everybody works both day shifts. Each is away for one day in the first two weeks. */
function withOperators(problem: ShopProblem, count: number, named: boolean, weeks: number): ShopProblem {
  const closed = closedSpans(SHIFTS[0], weeks);
  const machines = problem.machines.length;
  const resources = Array.from({ length: named ? count : 2 }, (_, at): ShopResource => {
    const away = DAY * ((at % 5) + 7 * (at % 2));
    const size = Math.floor((count + at) / 2);
    const units: ShopResource["units"] = [
      [0, size],
      [away + 1, size - 1],
      [away + DAY, size],
    ];
    return named
      ? {
          id: `Operator ${at + 1}`,
          closed: mergeSpans([...closed, [away, away + DAY]]),
          units: 1,
          keptInPauses: false,
        }
      : { id: `Team ${at + 1}`, closed, units, keptInPauses: false };
  });
  const crewsOf = (machine: number): number[] =>
    named
      ? [...new Set([0, 1, 2].map((offset) => (Math.floor((machine * count) / machines) + offset) % count))]
      : [machine % 2];
  const staff = (option: ShopOption): ShopOption[] =>
    crewsOf(Number(option.machine.slice(1)) - 1).map((crew) => ({
      ...option,
      needs: [{ resource: resources[crew].id, units: 1, for: "both" }],
    }));
  const orders = problem.orders.map((order) => ({
    ...order,
    operations: order.operations.map((operation) => ({
      ...operation,
      options: operation.options.flatMap(staff),
    })),
  }));
  return { ...problem, resources, orders };
}

/** A part has no due date of its own, and is released with the order that it goes into. */
function withAssemblies(problem: ShopProblem, random: Random): ShopProblem {
  const orders = [...problem.orders];
  for (let part = 0; part + 1 < orders.length; part += 4) {
    const assembly = orders[part + 1];
    const joins = random.below(assembly.operations.length);
    const after = [{ order: orders[part].id }];
    orders[part] = { ...orders[part], release: assembly.release, due: undefined };
    orders[part + 1] = {
      ...assembly,
      operations: assembly.operations.map((step, at) => (at === joins ? { ...step, after } : step)),
    };
  }
  return { ...problem, orders };
}

function options(random: Random, machines: number): { machine: string; minutes: number; setup: number }[] {
  const machine = random.below(machines);
  const [minutes, setup] = [random.between(10, 210), 5 * random.below(9)];
  const usual = { machine: `M${machine + 1}`, minutes, setup };
  const twin = machine ^ 1;
  if (twin >= machines || random.chance(0.6)) return [usual];
  return [
    usual,
    { machine: `M${twin + 1}`, minutes: Math.round(minutes * (1 + 0.3 * random.next())), setup },
  ];
}

function changeovers(random: Random): Record<string, Record<string, number>> {
  const row = (from: string): Record<string, number> =>
    Object.fromEntries(FAMILIES.map((to) => [to, to === from ? 0 : 5 * random.between(3, 12)]));
  return Object.fromEntries(FAMILIES.map((from) => [from, row(from)]));
}

/** Time 0 is a Monday at midnight. */
function closedSpans([opens, closes]: number[], weeks: number): [number, number][] {
  const spans: [number, number][] = [];
  let closedSince = 0;
  for (let day = 0; day < 7 * weeks; day++) {
    if (day % 7 >= 5) continue;
    if (day * DAY + 60 * opens > closedSince) spans.push([closedSince, day * DAY + 60 * opens]);
    closedSince = day * DAY + 60 * closes;
  }
  return spans;
}
