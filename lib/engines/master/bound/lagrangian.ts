import { mean, sum } from "../../figures.ts";
import type { MasterSearch } from "../begin.ts";
import type { Grid } from "../grid.ts";
import { StockNetwork } from "./stock-network.ts";

const MOST_ARCS = 8_000_000;
const MOST_ARCS_A_PRODUCT = 1_000_000;
/** The share of the newest load in the running average that steers the prices. */
const NEWEST_SHARE = 0.2;
/** The first step moves a price by this share when its resource is overloaded twofold. The last is this share of it. */
const [FIRST_STEP, LAST_STEP] = [0.06, 0.003];
const MOST_ROUNDS = 800;
const SHARE_OF_TIME = 0.25;

/** Proves a bound in whole lots, starting from these prices of hours by cell, and returns the best prices found. */
export function raiseBound(grid: Grid, search: MasterSearch, prices: Float64Array): Float64Array {
  search.phase("Proving how good the schedule is");
  const dual = LagrangianBound.start(grid, prices, () => search.shouldStop());
  if (!dual) return prices;
  const rounds = Math.min(MOST_ROUNDS, search.iterations);
  const seconds = search.secondsLeft();
  for (let round = 0; !search.shouldStop(); round++) {
    const spent = search.iterations === Infinity ? 1 - search.secondsLeft() / seconds : 0;
    const progress = Math.max(round / rounds, spent / SHARE_OF_TIME);
    if (progress >= 1) break;
    if (round % 100 === 0) search.prove(dual.bound);
    dual.improve(progress);
  }
  search.prove(dual.bound);
  return dual.prices;
}

/**
 * A bound that respects whole lots: put a price on each resource's hours, let every product plan alone at those prices,
 * and raise the prices where hours run short (a subgradient method with momentum). Any prices give a valid bound.
 */
export class LagrangianBound {
  bound: number;
  private readonly averageLoad: Float64Array;
  private readonly load: Float64Array;
  private readonly firstStep: number;
  private current: Float64Array;

  private constructor(
    private readonly grid: Grid,
    private readonly networks: StockNetwork[],
    public prices: Float64Array,
  ) {
    this.load = new Float64Array(prices.length);
    this.prices = this.current = prices.map((price, cell) => this.allowed(cell, price));
    this.bound = this.valueAt(this.prices);
    this.averageLoad = this.load.slice();
    const typicalPrice = mean(prices) + grid.lotHoldingCost() / grid.typicalLotHours();
    const typicalLoad = sum(this.load) / prices.length + grid.typicalLotHours();
    this.firstStep = (FIRST_STEP * typicalPrice) / typicalLoad;
  }

  /** Undefined where there are too many stock levels, or the time ran out. */
  static start(grid: Grid, prices: Float64Array, shouldStop: () => boolean): LagrangianBound | undefined {
    const networks: StockNetwork[] = [];
    let arcsLeft = MOST_ARCS;
    for (let product = 0; product < grid.products; product++) {
      const network = shouldStop()
        ? undefined
        : StockNetwork.build(grid, product, Math.min(arcsLeft, MOST_ARCS_A_PRODUCT));
      if (!network) return undefined;
      networks.push(network);
      arcsLeft -= network.arcs;
    }
    return new LagrangianBound(grid, networks, prices);
  }

  /**
   * One round of new prices, in steps that shrink as `progress` runs from 0 to 1. Prices move on even where the bound
   * falls: waiting for a step that lifts it stalls at the first kink.
   */
  improve(progress: number): void {
    const { load, averageLoad } = this;
    const step = this.firstStep * LAST_STEP ** progress;
    this.current = this.current.map((price, cell) => this.nextPrice(cell, price, step));
    const value = this.valueAt(this.current);
    load.forEach((hours, cell) => (averageLoad[cell] += NEWEST_SHARE * (hours - averageLoad[cell])));
    if (value > this.bound) [this.bound, this.prices] = [value, this.current];
  }

  /** Up to the cost of overtime a price is held against regular hours, and beyond it against all hours. */
  private nextPrice(cell: number, price: number, step: number): number {
    const { regularHours, capacity, weights } = this.grid;
    const load = this.averageLoad[cell];
    const low = price + step * (load - regularHours[cell]);
    if (low <= weights.overtime) return Math.max(0, low);
    return Math.max(weights.overtime, price + step * (load - capacity[cell]));
  }

  private allowed(cell: number, price: number): number {
    if (this.grid.regularHours[cell] === Infinity) return 0;
    return this.grid.capacity[cell] === Infinity ? Math.min(price, this.grid.weights.overtime) : price;
  }

  private valueAt(prices: Float64Array): number {
    this.load.set(this.grid.pinnedHours);
    let value = valueOfHours(this.grid, prices);
    for (const network of this.networks) value += network.cheapest(prices, this.load);
    return value;
  }
}

/** The part of the bound that is no product's: pinned hours at their prices, less what the resources earn at those. */
export function valueOfHours(grid: Grid, prices: Float64Array): number {
  const { regularHours, capacity, pinnedHours, weights } = grid;
  let value = grid.fixedCost();
  prices.forEach((price, cell) => {
    if (price > 0) value += price * (pinnedHours[cell] - regularHours[cell]);
    if (price > weights.overtime) {
      value -=
        (price - weights.overtime) * (Math.max(capacity[cell], pinnedHours[cell]) - regularHours[cell]);
    }
  });
  return value;
}
