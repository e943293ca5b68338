import { at } from "../lib/engines/fields.ts";
import { masterProblemSchema, type MasterProblem } from "../lib/engines/master/problem.ts";
import { Random } from "../lib/engines/search/random.ts";

export interface MasterShape {
  products: number;
  resources: number;
  periods: number;
  /** The hours that mean demand takes, as a share of regular hours. Overtime adds a quarter. */
  load: number;
  seed: number;
}

/** A plant with seasonal demand, two to four unlike resources a product, and the weights of the published cases. */
export function generateMaster({ products, resources, periods, load, seed }: MasterShape): MasterProblem {
  const random = new Random(seed);
  const resourceIds = Array.from({ length: resources }, (_, index) => `R${index + 1}`);
  let hoursNeeded = 0;
  const items = Array.from({ length: products }, (_, index) => {
    const mean = random.between(400, 3000);
    const phase = random.next() * 2;
    const rate = random.pick([100, 150, 200, 250, 400]);
    const able = random.shuffle([...resourceIds]).slice(0, random.between(2, 4));
    hoursNeeded += mean / rate;
    return {
      id: `P${index + 1}`,
      demand: Array.from({ length: periods }, (_, t) => {
        const season = 1 + 0.3 * Math.sin((2 * Math.PI * t) / periods - phase);
        return 10 * Math.round((mean * season * (0.6 + 0.8 * random.next())) / 10);
      }),
      initialStock: random.between(0, mean),
      safetyStock: 50 * Math.round((0.3 * mean) / 50),
      lotSize: random.pick([100, 200, 250, 500]),
      rates: Object.fromEntries(able.map((id) => [id, Math.round(rate * (0.8 + 0.4 * random.next()))])),
    };
  });
  const hours = Math.round(hoursNeeded / resources / load);
  return masterProblemSchema.parse({
    format: 1,
    kind: "master",
    name: `generated-${products}-${resources}-${periods}-load-${load}`,
    periods: Array.from({ length: periods }, (_, t) => ({ id: `W${t + 1}` })),
    products: items,
    resources: resourceIds.map((id) => ({ id, hours, overtimeHours: Math.round(hours / 4) })),
    weights: { stock: 0.0002, unmet: 0.02, belowSafety: 0.002, overtime: 0.1 },
  });
}

/** A copy in which each demand is changed by up to `share` of itself, either way. */
export function varyDemand(problem: MasterProblem, share: number, seed: number): MasterProblem {
  const random = new Random(seed);
  const products = problem.products.map((product) => ({
    ...product,
    demand: problem.periods.map((_, t) =>
      Math.round(at(product.demand, t) * (1 + share * (2 * random.next() - 1))),
    ),
  }));
  return { ...problem, products };
}
