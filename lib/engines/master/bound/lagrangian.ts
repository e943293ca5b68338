import { sum } from "../../figures.ts";
import type { MasterSearch } from "../begin.ts";
import type { Grid } from "../grid.ts";
import { StockNetwork } from "./stock-network.ts";

const MOST_ARCS = 8_000_000;
const MOST_ARCS_A_PRODUCT = 1_000_000;
/** The share of the newest load in the running average that steers the prices. */
const NEWEST_SHARE = 0.01;
/** The first step moves a price by this share when its resource is overloaded twofold. */
const FIRST_STEP = 0.003;
const TRIES_A_STEP = 40;
/** The search has settled once its step is this share of the first. */
const SETTLED = 1e-2;
const MOST_ROUNDS = 1200;
const SHARE_OF_TIME = 0.25;

/** Proves a bound in whole lots, starting from these prices of hours by cell, and returns the best prices found. */
export function raiseBound(grid: Grid, search: MasterSearch, prices: Float64Array): Float64Array {
  search.phase("Proving how good the schedule is");
  const reserve = (1 - SHARE_OF_TIME) * search.secondsLeft();
  const dual = LagrangianBound.start(grid, prices, () => search.shouldStop());
  if (!dual) return prices;
  const rounds = Math.min(MOST_ROUNDS, search.iterations);
  for (let round = 0; round < rounds && !dual.isSettled && !search.shouldStop(); round++) {
    if (round % 100 === 0) search.prove(dual.bound);
    if (search.iterations === Infinity && search.secondsLeft() < reserve) break;
    dual.improve();
  }
  search.prove(dual.bound);
  return dual.prices;
}

/**
 * A bound that respects whole lots: put a price on each resource's hours, let every product plan alone at those prices,
 * and raise the prices where hours run short (Barahona and Anbil's volume algorithm). Any prices give a valid bound.
 */
export class LagrangianBound {
  bound: number;
  private readonly averageLoad: Float64Array;
  private readonly load: Float64Array;
  private readonly firstStep: number;
  private step: number;
  private failures = 0;
  private rounds = 0;

  private constructor(
    private readonly grid: Grid,
    private readonly networks: StockNetwork[],
    public prices: Float64Array,
  ) {
    this.load = new Float64Array(prices.length);
    this.prices = prices.map((price, cell) => this.allowed(cell, price));
    this.bound = this.valueAt(this.prices);
    this.averageLoad = this.load.slice();
    const typicalPrice = sum(prices) / prices.length + grid.lotHoldingCost() / grid.typicalLotHours();
    const typicalLoad = sum(this.load) / prices.length + grid.typicalLotHours();
    this.step = this.firstStep = (FIRST_STEP * typicalPrice) / typicalLoad;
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

  get isSettled(): boolean {
    return !(this.step > SETTLED * this.firstStep);
  }

  /** One round of new prices. */
  improve(): void {
    const prices = this.prices.map((price, cell) => this.nextPrice(cell, price));
    const value = this.valueAt(prices);
    const share = Math.max(NEWEST_SHARE, 1 / (++this.rounds + 1));
    this.load.forEach((hours, cell) => (this.averageLoad[cell] += share * (hours - this.averageLoad[cell])));
    if (value > this.bound + 1e-9 * Math.abs(this.bound)) {
      [this.bound, this.prices, this.failures] = [value, prices, 0];
      this.step *= 1.1;
    } else if (++this.failures % TRIES_A_STEP === 0) {
      this.step *= 0.66;
    }
  }

  /** Up to the cost of overtime a price is held against regular hours, and beyond it against all hours. */
  private nextPrice(cell: number, price: number): number {
    const { regularHours, capacity, weights } = this.grid;
    const load = this.averageLoad[cell];
    const low = price + this.step * (load - regularHours[cell]);
    if (low <= weights.overtime) return Math.max(0, low);
    return Math.max(weights.overtime, price + this.step * (load - capacity[cell]));
  }

  private allowed(cell: number, price: number): number {
    if (this.grid.regularHours[cell] === Infinity) return 0;
    return this.grid.capacity[cell] === Infinity ? Math.min(price, this.grid.weights.overtime) : price;
  }

  private valueAt(prices: Float64Array): number {
    const { regularHours, capacity, pinnedHours, weights } = this.grid;
    this.load.set(pinnedHours);
    let value = this.grid.fixedCost();
    prices.forEach((price, cell) => {
      if (price > 0) value += price * (pinnedHours[cell] - regularHours[cell]);
      if (price > weights.overtime) {
        value -=
          (price - weights.overtime) * (Math.max(capacity[cell], pinnedHours[cell]) - regularHours[cell]);
      }
    });
    for (const network of this.networks) value += network.cheapest(prices, this.load);
    return value;
  }
}
