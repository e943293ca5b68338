// Every way that a product's stock can run in a plan that is no dearer than one in hand. At good prices of hours, most
// steps cost so much more than the product's best path that no such plan can take them, and few are left.
import { sum } from "../../figures.ts";
import type { Grid } from "../grid.ts";
import { valueOfHours } from "./lagrangian.ts";

/** One period of one product, from one stock level to another. Each product's path begins at its first step's `from`. */
export interface StockStep {
  bucket: number;
  from: Level;
  to: Level;
  /** Made in the period, on all resources. */
  lots: number;
  /** Of stock, unmet and late demand, and stock below safety. */
  cost: number;
  /** The same with the lots at their prices. */
  priced: number;
}

export interface Level {
  /** Less what is owed. */
  stock: number;
  /** The least priced cost of getting here, and of going on from here to the end. */
  before: number;
  after: number;
}

const MOST_LISTED = 600_000;
/** With more steps than this for each product and period, branching on running totals of lots is quicker. */
const MOST_KEPT = 50;
/** Stock levels that agree to this many parts of a lot are one level. */
const RESOLUTION = 1e9;

/** By product, the steps open to a plan whose objective is at most `cutoff`. Undefined where there are too many. */
export function findStockPaths(grid: Grid, prices: Float64Array, cutoff: number): StockStep[][] | undefined {
  const paths: StockStep[][] = [];
  for (let product = 0, left = MOST_LISTED; product < grid.products; product++) {
    const steps = listSteps(grid, product, prices, left);
    if (!steps) return undefined;
    left -= steps.length;
    paths.push(steps);
  }
  const cheapest = paths.map(([first]) => first.from.after);
  const leeway = cutoff * (1 + 1e-7) - valueOfHours(grid, prices) - sum(cheapest);
  const kept = paths.map((steps, product) =>
    steps.filter(({ from, priced, to }) => from.before + priced + to.after - cheapest[product] <= leeway),
  );
  return leeway >= 0 && sum(kept.map((steps) => steps.length)) <= MOST_KEPT * grid.demand.length
    ? kept
    : undefined;
}

function listSteps(grid: Grid, product: number, prices: Float64Array, most: number): StockStep[] | undefined {
  const steps: StockStep[] = [];
  let levels: Level[] = [{ stock: grid.initialStock[product], before: 0, after: Infinity }];
  for (let period = 0; period < grid.periods; period++) {
    const bucket = product * grid.periods + period;
    const lotSize = grid.lotSize[bucket];
    const { pinned, mostLots, lotPrice } = supplyOf(grid, bucket, prices);
    const next = new Map<number, Level>();
    for (const from of levels) {
      const useful = Math.ceil((grid.usefulUnits[bucket] - from.stock) / lotSize);
      for (let lots = pinned; lots <= Math.max(pinned, Math.min(mostLots, useful)); lots++) {
        const net = from.stock + lots * lotSize - grid.demand[bucket];
        const stock = grid.closing(bucket, net);
        const key = Math.round((RESOLUTION * stock) / lotSize);
        const to = next.get(key) ?? {
          stock,
          before: Infinity,
          after: period === grid.periods - 1 ? 0 : Infinity,
        };
        next.set(key, to);
        const cost = grid.closingCost(bucket, period, net);
        const priced = cost + (lots - pinned) * lotPrice;
        to.before = Math.min(to.before, from.before + priced);
        if (steps.push({ bucket, from, to, lots, cost, priced }) > most) return undefined;
      }
    }
    levels = [...next.values()];
  }
  for (const { from, priced, to } of steps.toReversed()) from.after = Math.min(from.after, priced + to.after);
  return steps;
}

/** Pinned lots, the most lots in all, and the price of one more on the cheapest resource. */
function supplyOf(
  grid: Grid,
  bucket: number,
  prices: Float64Array,
): Record<"pinned" | "mostLots" | "lotPrice", number> {
  const slots = grid.slotsOf(bucket);
  const offers = slots.filter((slot) => grid.isFree(slot)).map((slot) => grid.lotPrice(slot, prices));
  return {
    pinned: sum(slots.map((slot) => grid.least[slot])),
    mostLots: sum(slots.map((slot) => grid.most[slot])),
    lotPrice: offers.length > 0 ? Math.min(...offers) : 0,
  };
}
