import type { Random } from "../../search/random.ts";
import type { Grid, LotCounts } from "../grid.ts";

/** Each slot's nodes: make nothing, keep the earlier plan's lots, then each count around the centre. */
const [NOTHING, KEEP, AROUND] = [0, 1, 2];
/** A node's cost is measured in this many lot-periods of stock, so that its pull is the same in any plant. */
const COST_UNIT = 20;
/** No node looks worse than this: a shortage now may be the price of a better plan, and pheromone must be able to say so. */
const MOST_F = 3;
/** How much more the centre attracts where it comes from a guide, which sees the whole horizon. */
const GUIDE_PULL = 3;

export function nodesPerSlot(spread: number): number {
  return AROUND + 2 * spread + 1;
}

export interface Trail {
  counts: LotCounts;
  /** By slot: the node taken, or -1 where there was no choice. */
  nodes: Int8Array;
  score: number;
}

/** Builds a plan period by period, drawing a number of lots for each product and resource within the hours left. */
export class Ant {
  readonly trail: Trail;
  /** The order in which routes are visited within a period. */
  private readonly order: Int32Array;
  private readonly isLastRoute: Uint8Array;
  private readonly load: Float64Array;
  /** By product: stock plus output in the current period, and how far output so far lags the guide. */
  private readonly available: Float64Array;
  private readonly lag: Float64Array;
  private readonly choices: Int32Array;
  private readonly weights: Float64Array;
  private readonly costUnit: number;
  /** The fraction of a lot above which the guide is rounded up. */
  private roundingPoint = 0.5;

  /** With a `guide` of fractional lots by slot, choices centre on it; without one, on net requirements. */
  constructor(
    private readonly grid: Grid,
    private readonly random: Random,
    private readonly spread: number,
    private readonly guide?: Float64Array,
  ) {
    this.trail = { counts: new Int32Array(grid.slots), nodes: new Int8Array(grid.slots), score: Infinity };
    this.order = grid.routeProduct.map((_, route) => route);
    this.isLastRoute = new Uint8Array(this.order.length);
    this.load = new Float64Array(grid.capacity.length);
    this.available = new Float64Array(grid.products);
    this.lag = new Float64Array(grid.products);
    this.choices = new Int32Array(nodesPerSlot(spread));
    this.weights = new Float64Array(nodesPerSlot(spread));
    this.costUnit = COST_UNIT * grid.lotHoldingCost();
    this.reorder();
  }

  /** Whoever comes first gets the hours, so each new start has a new order, and rounds the guide in its own way. */
  reorder(): void {
    const last = new Map(
      Array.from(this.random.shuffle(this.order), (route) => [this.grid.routeProduct[route], route]),
    );
    this.roundingPoint = 0.01 + 0.6 * this.random.next();
    this.isLastRoute.fill(0);
    for (const route of last.values()) this.isLastRoute[route] = 1;
  }

  /** Leaves the plan in `trail`. */
  walk(pheromone: Float64Array): void {
    const { grid, order, available, load, trail } = this;
    const { periods, routeProduct } = grid;
    available.set(grid.initialStock);
    load.set(grid.pinnedHours);
    this.lag.fill(0);
    let score = grid.fixedCost();
    for (let period = 0; period < periods; period++) {
      for (let route = 0; route < order.length; route++) {
        const slot = route * periods + period;
        available[routeProduct[route]] += grid.least[slot] * grid.lotSize[grid.bucketOf[slot]];
      }
      for (let place = 0; place < order.length; place++) {
        const slot = order[place] * periods + period;
        trail.nodes[slot] = -1;
        trail.counts[slot] = grid.isFree(slot)
          ? this.choose(order[place], period, pheromone)
          : grid.least[slot];
        score += grid.slotCost(slot, trail.counts[slot]);
      }
      for (let product = 0; product < grid.products; product++) {
        const bucket = product * periods + period;
        const net = available[product] - grid.demand[bucket];
        score += grid.closingCost(bucket, period, net);
        available[product] = grid.closing(bucket, net);
      }
    }
    for (let cell = 0; cell < load.length; cell++) score += grid.overtimeCost(cell, load[cell]);
    trail.score = score;
  }

  private choose(route: number, period: number, pheromone: Float64Array): number {
    const { grid, guide, spread, choices, available, lag } = this;
    const slot = route * grid.periods + period;
    const product = grid.routeProduct[route];
    const bucket = grid.bucketOf[slot];
    const lotSize = grid.lotSize[bucket];
    const most = Math.min(grid.most[slot], grid.hours.room(slot, this.load));
    if (guide) lag[product] += guide[slot] * lotSize;
    if (most === 0) return 0;

    const required = grid.demand[bucket] + grid.wantedStock(bucket) - available[product];
    const wanted = guide
      ? Math.ceil(lag[product] / lotSize - this.roundingPoint)
      : Math.ceil(required / lotSize - 1e-9);
    const centre = Math.max(0, Math.min(most, wanted));
    choices[NOTHING] = centre > spread ? 0 : -1;
    choices[KEEP] = grid.baseline[slot] <= most ? grid.baseline[slot] : -1;
    for (let node = AROUND; node < choices.length; node++) {
      const count = centre - spread + node - AROUND;
      choices[node] = count <= most ? count : -1;
    }
    const node = this.draw(route, period, pheromone);
    const count = choices[node];
    this.trail.nodes[slot] = node;
    grid.hours.add(slot, count, this.load);
    available[product] += count * lotSize;
    lag[product] -= count * lotSize;
    return count;
  }

  /** The weight is (1 / (1 + f)) * (pheromone / f), where f is 1 plus what a node costs above the cheapest on offer. */
  private draw(route: number, period: number, pheromone: Float64Array): number {
    const { choices, weights } = this;
    const first = (route * this.grid.periods + period) * choices.length;
    let cheapest = Infinity;
    for (let node = 0; node < choices.length; node++) {
      weights[node] = choices[node] < 0 ? Infinity : this.costOf(route, period, choices[node]);
      if (weights[node] < cheapest) cheapest = weights[node];
    }
    let total = 0;
    for (let node = 0; node < choices.length; node++) {
      const f =
        choices[node] < 0 ? Infinity : Math.min(MOST_F, 1 + (weights[node] - cheapest) / this.costUnit);
      total +=
        (pheromone[first + node] * (this.guide && node === AROUND + this.spread ? GUIDE_PULL : 1)) /
        ((1 + f) * f);
      weights[node] = total;
    }
    const drawn = this.random.next() * total;
    let node = 0;
    while (weights[node] <= drawn) node++;
    return node;
  }

  /** What the node adds to the plan so far. A shortage counts only once no other resource is left to cover it. */
  private costOf(route: number, period: number, count: number): number {
    const { grid } = this;
    const slot = route * grid.periods + period;
    const bucket = grid.bucketOf[slot];
    const net = this.available[grid.routeProduct[route]] + count * grid.lotSize[bucket] - grid.demand[bucket];
    return (
      grid.closingCost(
        bucket,
        period,
        this.isLastRoute[route] ? net : Math.max(net, grid.wantedStock(bucket)),
      ) +
      grid.overtimeWith(slot, count, this.load) +
      grid.slotCost(slot, count)
    );
  }
}
