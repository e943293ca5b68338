import { lotProblemSchema, type LotProblem } from "../lib/engines/lots/problem.ts";
import { Random } from "../lib/engines/search/random.ts";

export interface LotShape {
  timing: LotProblem["timing"];
  products: number;
  lines: number;
  periods: number;
  /** The hours that demand takes on each product's own line, as a share of all hours. */
  load: number;
  seed: number;
}

const SLOTS = 7;
const DAY = 24;
const FAMILY = 3;

/**
 * A plant like the published ones: families of products with quick changeovers within them, and up to three lines a
 * product. Fixed timing adds shared crews, closing targets and backlog limits; flexible, minimum lots and a warehouse.
 */
export function generateLots({ timing, products, lines, periods, load, seed }: LotShape): LotProblem {
  const random = new Random(seed);
  const fixed = timing === "fixed";
  const hoursEach = (load * SLOTS * DAY * lines) / products;
  const items = Array.from({ length: products }, (_, index) => {
    const home = Math.floor((index * lines) / products);
    const others = Array.from({ length: random.between(0, 2) }, () => (home + random.between(1, 6)) % lines);
    const rate = random.between(40, 140);
    const mean = hoursEach * rate * (0.2 + 1.6 * random.next());
    const product = {
      id: `P${index + 1}`,
      demand: Array.from({ length: periods }, () => Math.round(mean * (0.5 + random.next()))),
      initialStock: Math.round(2 * mean * random.next()),
      holdingCost: fixed ? 0.08 : 0.4,
      backlogCost: fixed ? random.between(20, 40) : 4,
      ...(fixed && {
        crews: random.chance(0.2) ? 2 : 1,
        finalStock: Math.round(mean * random.next()),
        maxFinalBacklog: Math.round(mean),
      }),
    };
    return {
      product,
      mean,
      rate,
      home,
      able: new Set([home, ...others]),
      family: Math.floor(index / FAMILY),
    };
  });
  const machines = Array.from({ length: lines }, (_, line) => {
    const made = items.filter(({ able }) => able.has(line));
    const hours = made.map((from) =>
      made.map((to) => (from === to ? 0 : from.family === to.family ? 0.5 : 3)),
    );
    return {
      id: `L${line + 1}`,
      hours: fixed ? DAY : SLOTS * DAY,
      products: made.map(({ product, rate, home }) => {
        const slowness = home === line ? 1 : 1 + 0.4 * random.next();
        const unitCost = fixed ? 18 * slowness : 3 * (slowness - 1);
        return {
          id: product.id,
          hoursPerUnit: slowness / rate,
          unitCost,
          minLot: fixed ? 0 : Math.round((DAY * rate) / slowness),
        };
      }),
      changeoverHours: hours,
      changeoverCost: hours.map((row) => row.map((taken) => taken * (fixed ? 930 : 200))),
    };
  });
  return lotProblemSchema.parse({
    format: 1,
    kind: "lots",
    name: `generated-${timing}-${products}-${lines}-${periods}`,
    timing,
    periods: Array.from({ length: periods }, (_, period) => ({ id: `W${period + 1}` })),
    slotsPerPeriod: SLOTS,
    ...(fixed
      ? { crews: lines }
      : { warehouse: Math.round(1.3 * items.reduce((sum, { mean }) => sum + mean, 0)) }),
    products: items.map(({ product }) => product),
    machines,
  });
}
