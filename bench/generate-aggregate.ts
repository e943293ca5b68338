import { aggregateProblemSchema, type AggregateProblem } from "../lib/engines/aggregate/problem.ts";
import { Random } from "../lib/engines/search/random.ts";

export interface AggregateShape {
  products: number;
  resources: number;
  periods: number;
  teams: number;
  seed: number;
}

const WORK_DAYS = 21;
const UNITS_PER_WORKER_DAY = 40;

/** A product mix with seasonal demand, sales in a band, five resources a product, and hours that often run short. */
export function generateAggregate({
  products,
  resources,
  periods,
  teams,
  seed,
}: AggregateShape): AggregateProblem {
  const random = new Random(seed);
  const hoursNeeded = new Map(Array.from({ length: resources }, (_, index) => [`R${index + 1}`, 0]));
  const items = Array.from({ length: products }, (_, index) => {
    const mean = random.between(300, 4000);
    const unitCost = random.between(100, 900) / 100;
    const route = random.shuffle([...hoursNeeded.keys()]).slice(0, 5);
    const uses = route.map((id) => [id, random.between(50, 350) / 10_000] as const);
    for (const [id, hours] of uses) hoursNeeded.set(id, hoursNeeded.get(id)! + hours * mean);
    return {
      id: `F${index + 1}`,
      demand: Array.from({ length: periods }, (_, t) =>
        Math.round(mean * (1 - 0.25 * Math.cos((2 * Math.PI * t) / periods)) * (0.8 + 0.4 * random.next())),
      ),
      initialStock: random.between(0, mean >> 2),
      price: unitCost * (1.2 + random.next()),
      unitCost,
      overtimeUnitCost: 1.2 * unitCost,
      maxOvertime: null,
      holdingCost: 0.015 * unitCost,
      minSales: 0.7,
      maxSales: 1.1,
      uses: Object.fromEntries(uses),
      ...(teams > 0 && { team: `T${(index % teams) + 1}`, unitsPerWorkerDay: UNITS_PER_WORKER_DAY }),
    };
  });
  return aggregateProblemSchema.parse({
    format: 1,
    kind: "aggregate",
    name: `generated-${products}-${resources}-${periods}-teams-${teams}`,
    goal: "margin",
    periods: Array.from({ length: periods }, (_, t) => ({ id: `M${t + 1}`, workDays: WORK_DAYS })),
    products: items,
    resources: [...hoursNeeded].map(([id, needed]) => {
      const hours = Math.ceil(needed * (0.9 + 0.6 * random.next()));
      return { id, hours, overtimeHours: Math.ceil(hours / 6) };
    }),
    teams: Array.from({ length: teams }, (_, index) => ({
      id: `T${index + 1}`,
      initial: Math.round((2000 * products) / teams / WORK_DAYS / UNITS_PER_WORKER_DAY),
      wage: 600,
      hireCost: 300,
      fireCost: 700,
    })),
  });
}
