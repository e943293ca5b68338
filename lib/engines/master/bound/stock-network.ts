import type { Grid } from "../grid.ts";
import { LEAST_OWED } from "../stock.ts";

/** Stock levels that agree to this many parts are one level. */
const RESOLUTION = 1e7;

/**
 * Every way to run one product's stock, as a shortest-path problem over stock levels, in whole lots and with demand
 * always served first. A lot made early stays out of sight until stock would fall below safety without it, and its
 * wait is part of its price. That loses no plan, and keeps the levels few.
 */
export class StockNetwork {
  /** Arcs in an order that never goes back. Node 0 is the start, and the last node is the end. */
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly cost: Float64Array;
  private readonly lots: Int32Array;
  /** Where the arc's lots come from: `size * periods + period`, over the product's distinct lot sizes. */
  private readonly supply: Int32Array;
  private readonly price: Float64Array;
  private readonly cheapestSlot: Int32Array;

  private constructor(
    private readonly grid: Grid,
    private readonly product: number,
    private readonly sizes: number[],
    private readonly nodes: number,
    arcs: Arcs,
  ) {
    this.from = Int32Array.from(arcs.from);
    this.to = Int32Array.from(arcs.to);
    this.cost = Float64Array.from(arcs.cost);
    this.lots = Int32Array.from(arcs.lots);
    this.supply = Int32Array.from(arcs.supply);
    // The entry after the last stays 0, for arcs that take no lots.
    this.price = new Float64Array(sizes.length * grid.periods + 1);
    this.cheapestSlot = new Int32Array(this.price.length);
  }

  /** Undefined where the network would need more than `mostArcs`. */
  static build(grid: Grid, product: number, mostArcs: number): StockNetwork | undefined {
    const { periods } = grid;
    const first = product * periods;
    const sizes = [...new Set(grid.lotSize.subarray(first, first + periods))];
    const arcs: Arcs = { from: [], to: [], cost: [], lots: [], supply: [] };
    const link = (from: number, to: number, cost: number, lots: number, supply: number): void => {
      arcs.from.push(from);
      arcs.to.push(to);
      arcs.cost.push(cost);
      arcs.lots.push(lots);
      arcs.supply.push(supply);
    };
    let nodes = 0;
    const nodeAt = (levels: Levels, level: number): number => {
      const key = Math.round(level * RESOLUTION);
      if (!levels.has(key)) levels.set(key, { level, node: nodes++ });
      return levels.get(key)!.node;
    };
    const pinnedIn = (bucket: number): number =>
      grid.slotsOf(bucket).reduce((units, slot) => units + grid.least[slot] * grid.lotSize[bucket], 0);

    let lastSupplied = first + periods - 1;
    while (
      lastSupplied > first &&
      pinnedIn(lastSupplied) === 0 &&
      grid.demand[lastSupplied] >= grid.losable[lastSupplied]
    )
      lastSupplied--;

    let levels: Levels = new Map();
    nodeAt(levels, grid.initialStock[product] + pinnedIn(first));
    for (let period = 0; period < periods; period++) {
      const bucket = first + period;
      const demand = grid.demand[bucket];
      const backlogIsUniform = bucket >= lastSupplied;
      const steps: { level: number; from: number; to: number; lots: number; size: number }[] = [];
      // A Map's loop also visits the levels that are added on the way.
      for (const { level, node } of levels.values()) {
        if (level >= demand + grid.wantedStock(bucket)) continue;
        sizes.forEach((lotSize, size) => {
          const alike = sizes.length === 1 ? unitsAlike(grid, bucket, level - demand, backlogIsUniform) : 0;
          const lots = Math.max(1, Math.floor(alike / lotSize));
          steps.push({ level, from: node, to: nodeAt(levels, level + lots * lotSize), lots, size });
        });
        if (arcs.from.length + steps.length + levels.size > mostArcs) return undefined;
      }
      steps.sort((a, b) => a.level - b.level);
      for (const { from, to, lots, size } of steps) link(from, to, 0, lots, size * periods + period);
      if (steps.some(({ from, to, lots }) => from === to || lots > 2 ** 30)) return undefined;

      const next: Levels = new Map();
      const isLast = period === periods - 1;
      const arriving = isLast ? 0 : pinnedIn(bucket + 1);
      for (const { level, node } of levels.values()) {
        const opening = isLast ? 0 : grid.closing(bucket, level - demand) + arriving;
        link(
          node,
          nodeAt(next, opening),
          grid.closingCost(bucket, period, level - demand),
          0,
          sizes.length * periods,
        );
      }
      levels = next;
    }
    return new StockNetwork(grid, product, sizes, nodes, arcs);
  }

  get arcs(): number {
    return this.from.length;
  }

  /** The least cost of the product when hours are bought at these prices. Adds the hours that it buys to `load`. */
  cheapest(hourPrices: Float64Array, load: Float64Array): number {
    const { from, to, cost, lots, supply, price, grid } = this;
    this.priceLots(hourPrices);
    if (distance.length < this.nodes)
      [distance, lastArc] = [new Float64Array(this.nodes), new Int32Array(this.nodes)];
    const [best, via] = [distance.fill(Infinity, 1, this.nodes), lastArc];
    for (let arc = 0; arc < from.length; arc++) {
      const reached = best[from[arc]] + cost[arc] + lots[arc] * price[supply[arc]];
      if (reached < best[to[arc]]) {
        best[to[arc]] = reached;
        via[to[arc]] = arc;
      }
    }
    for (let node = this.nodes - 1; node > 0; node = from[via[node]]) {
      const slot = this.cheapestSlot[supply[via[node]]];
      if (lots[via[node]] > 0) grid.hours.addShare(slot, lots[via[node]], grid.most[slot], load);
    }
    return best[this.nodes - 1];
  }

  /** A lot comes from the cheapest resource, now or in an earlier period with its holding paid. */
  private priceLots(hourPrices: Float64Array): void {
    const { grid, product } = this;
    const { periods, firstRoute } = grid;
    this.sizes.forEach((lotSize, size) => {
      let [price, cheapest] = [Infinity, 0];
      for (let period = 0; period < periods; period++) {
        price += grid.weights.stock * lotSize;
        for (let route = firstRoute[product]; route < firstRoute[product + 1]; route++) {
          const slot = route * periods + period;
          if (!grid.isFree(slot) || grid.lotSize[grid.bucketOf[slot]] !== lotSize) continue;
          const fresh = grid.lotPrice(slot, hourPrices);
          if (fresh > price) continue;
          price = fresh;
          cheapest = slot;
        }
        this.price[size * periods + period] = price;
        this.cheapestSlot[size * periods + period] = cheapest;
      }
    });
  }
}

/**
 * How many more units are each worth the same to a bucket at `net`, so that only none and all of them matter: those that
 * serve demand that would be lost, or else all but the last of those owed, unless later supply would serve some anyway.
 */
function unitsAlike(grid: Grid, bucket: number, net: number, backlogIsUniform: boolean): number {
  const closing = grid.closing(bucket, net);
  if (closing >= grid.reserved[bucket]) return closing - net;
  return backlogIsUniform ? -closing - 2 * LEAST_OWED : 0;
}

type Arcs = Record<"from" | "to" | "cost" | "lots" | "supply", number[]>;
type Levels = Map<number, { level: number; node: number }>;

/** Scratch space that all networks share, so that it stays in the processor's cache. */
let distance = new Float64Array(0);
let lastArc = new Int32Array(0);
