// A seeded machine shop of any size, with the features of a real one.
import { Random } from "../lib/engines/search/random.ts";
import { OpenTime } from "../lib/engines/shop/open-time.ts";
import { shopProblemSchema, type ShopOrderInput, type ShopProblem } from "../lib/engines/shop/problem.ts";

export interface GenerateShopOptions {
  orders: number;
  machines: number;
  stepsPerOrder?: number;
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
  seed = 1,
}: GenerateShopOptions): ShopProblem {
  const random = new Random(seed);
  const load = (orders * stepsPerOrder * MEAN_MINUTES) / machines;
  const weeks = 3 * Math.ceil(load / (5 * 16 * 60)) + 2;
  const horizon = new OpenTime(closedSpans(SHIFTS[0], weeks)).after(0, load);
  return shopProblemSchema.parse({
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
