import type { Random } from "../../search/random.ts";
import type { Grid, LotCounts } from "../grid.ts";
import { TUNING } from "./tuning.ts";

/** Each slot's nodes: make nothing, keep the earlier plan's lots, then the centre and each step away from it. */
const [NOTHING, KEEP] = [0, 1];
export const CENTRE = 2;

/** By node, the lots that it adds to the centre: each number within the spread, then leaps as far as a slot can hold. */
function listSteps(grid: Grid, spread: number): Int32Array {
  const reach = grid.most.reduce((most, lots) => Math.max(most, lots), 0);
  const distances = Array.from({ length: spread }, (_, index) => index + 1);
  for (let leap = TUNING.leap * spread; leap > 0 && leap <= reach / 2; leap *= TUNING.leap)
    distances.push(leap);
  return Int32Array.from([0, 0, 0, ...distances.flatMap((distance) => [distance, -distance])]);
}

export interface Trail {
  counts: LotCounts;
  /** By slot: the node taken, or -1 where there was no choice. */
  nodes: Int16Array;
  /** By slot: how many lots that is beyond what the requirement or the guide asked for. */
  extra: Int32Array;
  score: number;
}

/** Builds a plan period by period, drawing a number of lots for each product and resource within the hours left. */
export class Ant {
  readonly trail: Trail;
  private readonly steps: Int32Array;
  private readonly pulls: Float64Array;
  /** By slot: how far the centre has moved towards earlier best plans. */
  private readonly shift: Int32Array;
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
    spread: number,
    private readonly guide?: Float64Array,
  ) {
    const [counts, extra] = [new Int32Array(grid.slots), new Int32Array(grid.slots)];
    this.trail = { counts, nodes: new Int16Array(grid.slots), extra, score: Infinity };
    this.steps = listSteps(grid, spread);
    this.pulls = Float64Array.from(this.steps, (step, node) =>
      node === CENTRE && guide ? TUNING.guidePull : Math.abs(step) > spread ? TUNING.leapPull : 1,
    );
    this.shift = new Int32Array(grid.slots);
    this.order = grid.routeProduct.map((_, route) => route);
    this.isLastRoute = new Uint8Array(this.order.length);
    this.load = new Float64Array(grid.capacity.length);
    this.available = new Float64Array(grid.products);
    this.lag = new Float64Array(grid.products);
    this.choices = new Int32Array(this.width);
    this.weights = new Float64Array(this.width);
    this.costUnit = TUNING.costUnit * grid.lotHoldingCost();
    this.startAfresh();
  }

  /** The nodes of each slot. */
  get width(): number {
    return this.steps.length;
  }

  /** Moves each centre to where the trail lies, so that the ants can go on from there. */
  centreOn({ extra, nodes }: Trail): void {
    this.shift.set(extra);
    nodes.forEach((node, slot) => (nodes[slot] = node < 0 ? node : CENTRE));
  }

  /** Whoever comes first gets the hours, so each new start has a new order, and rounds the guide in its own way. */
  startAfresh(): void {
    this.shift.fill(0);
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
        trail.extra[slot] = 0;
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
    const { grid, guide, steps, choices, available, lag } = this;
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
    // Overtime is left until the product's other resources have given their regular hours.
    const room = guide || this.isLastRoute[route] ? most : grid.regularRoom(slot, this.load);
    const asked = Math.max(0, Math.min(most, room, wanted));
    const centre = Math.max(0, Math.min(most, asked + this.shift[slot]));
    choices[NOTHING] = centre > 1 ? 0 : -1;
    choices[KEEP] = grid.baseline[slot] <= most ? grid.baseline[slot] : -1;
    for (let node = CENTRE; node < choices.length; node++) {
      choices[node] = centre + steps[node] <= most ? centre + steps[node] : -1;
    }
    const node = this.draw(route, period, pheromone);
    const count = choices[node];
    this.trail.nodes[slot] = node;
    this.trail.extra[slot] = count - asked;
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
      if (choices[node] >= 0) {
        const f = Math.min(TUNING.mostF, 1 + (weights[node] - cheapest) / this.costUnit);
        total += (pheromone[first + node] * this.pulls[node]) / ((1 + f) * f);
      }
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
