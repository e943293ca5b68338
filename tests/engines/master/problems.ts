import { at } from "@/lib/engines/fields.ts";
import { masterLevel } from "@/lib/engines/master/level.ts";
import { masterProblemSchema } from "@/lib/engines/master/problem.ts";
import { Random } from "@/lib/engines/search/random.ts";

export const periodsOf = (count: number) => Array.from({ length: count }, (_, t) => ({ id: `W${t + 1}` }));

/** Three weeks of one product: lots of 50 take 5 hours of a line with 10, and 5 more in overtime. */
export function smallProblem(product = {}, rest = {}) {
  return masterProblemSchema.parse({
    format: 1,
    kind: "master",
    name: "small",
    periods: periodsOf(3),
    products: [{ id: "Soap", demand: [100, 100, 100], lotSize: 50, rates: { Line: 10 }, ...product }],
    resources: [{ id: "Line", hours: 10, overtimeHours: 5 }],
    weights: { stock: 1, unmet: 100, belowSafety: 10, overtime: 7 },
    ...rest,
  });
}

export const soap = (...quantities: number[]) => ({
  lots: quantities.map((quantity, t) => ({ product: "Soap", resource: "Line", period: t + 1, quantity })),
});

/** At most five slots, each with room for at most four lots. */
export function tinyProblem(seed: number) {
  const random = new Random(seed);
  const [products, resources, periods] = random.pick([
    [1, 1, 4],
    [1, 1, 5],
    [2, 1, 2],
    [1, 2, 2],
    [2, 2, 1],
  ]);
  const series = (draw: () => number) =>
    random.chance(0.5) ? draw() : Array.from({ length: periods }, draw);
  const resourceIds = ["A", "B"].slice(0, resources);
  const problem = masterProblemSchema.parse({
    format: 1,
    kind: "master",
    name: `tiny-${seed}`,
    periods: periodsOf(periods),
    products: Array.from({ length: products }, (_, index) => ({
      id: `P${index}`,
      demand: series(() => random.between(0, 25)),
      safetyStock: series(() => random.pick([0, 4, 15])),
      lotSize: series(() => random.pick([7.5, 10, 12])),
      initialStock: random.pick([0, 0, 3, 30]),
      rates: Object.fromEntries(resourceIds.map((id) => [id, random.pick([2, 3, 4])])),
    })),
    resources: resourceIds.map((id) => ({
      id,
      hours: series(() => random.between(0, 6)),
      overtimeHours: random.pick([0, 3]),
    })),
    weights: Object.fromEntries(
      ["stock", "unmet", "belowSafety", "overtime"].map((term) => [term, random.pick([0, 0.1, 1, 1, 5, 20])]),
    ),
  });
  if (random.chance(0.3)) {
    const quantity = random.below(2) * at(problem.products[0].lotSize, periods - 1);
    problem.pins = [{ product: "P0", resource: "A", period: periods, quantity }];
    problem.frozenPeriods = random.below(2);
  }
  return problem;
}

/** A tiny problem with what real plants add: orders that wait, more resources on the route, lead times and costs. */
export function tinyPlantProblem(seed: number) {
  const random = new Random(seed, 1);
  const problem = tinyProblem(seed);
  const sometimes = (value) => (random.chance(0.5) ? value : undefined);
  const series = (...values: number[]) => problem.periods.map(() => random.pick(values));
  const lines = problem.resources.map(({ id }) => id);
  problem.resources.push({ id: "Pack", hours: series(2, 5, 9), overtimeHours: random.pick([0, 2]) });
  if (random.chance(0.4))
    problem.resources.push({ id: "All", hours: 7, overtimeHours: 3, includes: ["A", "Pack"] });
  for (const product of problem.products) {
    const takesLong = !problem.pins && random.chance(0.3);
    Object.assign(product, {
      orders: series(0, 3, 11, 25),
      ...(random.chance(0.8) && {
        lateCost: random.pick([0, 0.5, 3, 40]),
        lateCharge: sometimes(30),
        reserved: sometimes(series(0, 0, 6, 20)),
      }),
      receipts: random.chance(0.3) ? series(0, 0, 14) : undefined,
      unitCosts: sometimes({ [random.pick(lines)]: random.pick([0.1, 2]) }),
      uses: sometimes([
        { resource: "Pack", hoursPerUnit: sometimes(0.2), fixedHours: sometimes(1.5), leadPeriods: 0 },
        { resource: "A", on: "A", fixedHours: random.pick([0, 1]) },
      ]),
      ...(takesLong && random.pick([{ leadPeriods: 1 }, { runPeriods: 2, lotSize: 18 }])),
    });
  }
  return masterProblemSchema.parse(problem);
}

/** The plain model for odd seeds, and a plant's for even ones. */
export const anyTinyProblem = (seed: number) => (seed % 2 ? tinyProblem(seed) : tinyPlantProblem(seed));

/** Every valid plan, found with the evaluator alone. */
export function allPlans(problem) {
  let plans = [{ lots: [] }];
  const unpinned = { ...problem, pins: [], frozenPeriods: 0 };
  for (const { id: product, rates, lotSize } of problem.products) {
    for (const resource of Object.keys(rates)) {
      for (let period = 1; period <= problem.periods.length; period++) {
        plans = plans
          .flatMap(({ lots }) =>
            [0, 1, 2, 3, 4].map((count) => ({
              lots: [...lots, { product, resource, period, quantity: count * at(lotSize, period - 1) }],
            })),
          )
          .filter((plan) => masterLevel.evaluate(unpinned, plan).violations.length === 0);
      }
    }
  }
  return plans.flatMap((plan) => {
    const { objective, violations } = masterLevel.evaluate(problem, plan);
    return violations.length === 0 ? [{ ...plan, objective }] : [];
  });
}
