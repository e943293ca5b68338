import { at } from "../fields.ts";
import type { MasterDecisions, MasterLot } from "./plan.ts";
import type { MasterProblem, MasterWeights } from "./problem.ts";
import { lastPlannedPeriod } from "./replanning.ts";

/** Forgives round-off in sums of hours. It is far inside what the evaluator forgives. */
export const HOURS_TOLERANCE = 1e-7;
const MOST_LOTS = 2 ** 30;

/** A schedule as the methods hold it: the number of lots in each slot. */
export type LotCounts = Int32Array;

/**
 * A master problem in flat arrays. A route is a product on a resource that can make it. With `T` periods:
 * a bucket is `product * T + period`, a cell is `resource * T + period`, and a slot is `route * T + period`.
 */
export class Grid {
  readonly periods: number;
  readonly products: number;
  readonly weights: MasterWeights;
  readonly initialStock: Float64Array;

  /** By bucket. */
  readonly demand: Float64Array;
  readonly safetyStock: Float64Array;
  readonly lotSize: Float64Array;
  /** Enough to cover all demand and safety stock from the period on. */
  readonly usefulUnits: Float64Array;

  /** By cell. Capacity includes overtime. */
  readonly regularHours: Float64Array;
  readonly capacity: Float64Array;
  readonly pinnedHours: Float64Array;

  /** A product's routes run from `firstRoute[product]` up to `firstRoute[product + 1]`. */
  readonly firstRoute: Int32Array;
  readonly routeProduct: Int32Array;
  readonly routeResource: Int32Array;
  readonly routesOfResource: number[][];

  /** By slot. Pins and frozen periods make `least` equal `most`; elsewhere `least` is 0. */
  readonly cellOf: Int32Array;
  readonly bucketOf: Int32Array;
  readonly hoursPerLot: Float64Array;
  readonly least: LotCounts;
  readonly most: LotCounts;
  /** By slot: the count that costs no move; -1 where any count is free, NaN where none is. */
  readonly baseline: Float64Array;

  private readonly routeIndex = new Map<string, number>();

  constructor(
    readonly problem: MasterProblem,
    readonly stability: number = 0,
    baseline?: MasterDecisions,
  ) {
    const { products, resources } = problem;
    const periods = (this.periods = problem.periods.length);
    const table = <Item>(items: Item[], value: (item: Item, period: number) => number): Float64Array =>
      Float64Array.from({ length: items.length * periods }, (_, index) =>
        value(items[Math.floor(index / periods)], index % periods),
      );
    this.products = products.length;
    this.weights = problem.weights;
    this.initialStock = Float64Array.from(products, (product) => product.initialStock);
    this.demand = table(products, (product, t) => at(product.demand, t));
    this.safetyStock = table(products, (product, t) => at(product.safetyStock, t));
    this.lotSize = table(products, (product, t) => at(product.lotSize, t));
    this.regularHours = table(resources, (resource, t) => at(resource.hours, t));
    this.capacity = table(resources, (resource, t) => at(resource.hours, t) + at(resource.overtimeHours, t));

    const resourceIndex = new Map(resources.map(({ id }, index) => [id, index]));
    const routes: { product: number; resource: number; rate: number }[] = [];
    this.firstRoute = new Int32Array(products.length + 1);
    this.routesOfResource = resources.map(() => []);
    products.forEach(({ id, rates }, product) => {
      for (const [resourceId, rate] of Object.entries(rates)) {
        if (rate === 0) continue;
        const resource = resourceIndex.get(resourceId)!;
        this.routeIndex.set(`${id}\n${resourceId}`, routes.length);
        this.routesOfResource[resource].push(routes.length);
        routes.push({ product, resource, rate });
      }
      this.firstRoute[product + 1] = routes.length;
    });
    this.routeProduct = Int32Array.from(routes, (route) => route.product);
    this.routeResource = Int32Array.from(routes, (route) => route.resource);
    this.cellOf = Int32Array.from(table(routes, (route, t) => route.resource * periods + t));
    this.bucketOf = Int32Array.from(table(routes, (route, t) => route.product * periods + t));
    this.hoursPerLot = table(routes, (route, t) => this.lotSize[route.product * periods + t] / route.rate);

    this.least = Int32Array.from(this.lotsIn(problem.pins ?? []), Math.round);
    this.pinnedHours = this.loadOf(this.least);
    this.baseline = this.readBaseline(baseline);
    this.usefulUnits = this.countUsefulUnits();
    this.most = this.limitLots();
  }

  get slots(): number {
    return this.cellOf.length;
  }

  isFree(slot: number): boolean {
    return this.least[slot] < this.most[slot];
  }

  slotsOf(bucket: number): number[] {
    const product = Math.floor(bucket / this.periods);
    const slots: number[] = [];
    for (let route = this.firstRoute[product]; route < this.firstRoute[product + 1]; route++) {
      slots.push(route * this.periods + (bucket % this.periods));
    }
    return slots;
  }

  slotsOfCell(cell: number): number[] {
    const routes = this.routesOfResource[Math.floor(cell / this.periods)];
    return routes.map((route) => route * this.periods + (cell % this.periods));
  }

  /** The price of a unit of closing stock, which is also the next period's opening stock. */
  holdingWeight(period: number): number {
    return period === this.periods - 1 ? this.weights.stock / 2 : this.weights.stock;
  }

  /** The part of the objective that no plan can change: half of the initial stock. */
  fixedCost(): number {
    return this.initialStock.reduce((cost, stock) => cost + (this.weights.stock * stock) / 2, 0);
  }

  /** What holding a typical lot for a period costs: the grain of the objective. Above 0 even where stock is free. */
  lotHoldingCost(): number {
    const { stock, belowSafety, unmet, overtime } = this.weights;
    const lotSize = median(this.lotSize);
    const others = [belowSafety * lotSize, unmet * lotSize, overtime * this.typicalLotHours()];
    return stock * lotSize || Math.min(...others.filter((cost) => cost > 0), 1e12) / 10;
  }

  typicalLotHours(): number {
    return median(this.hoursPerLot) || 1;
  }

  /** What a bucket costs when stock and output exceed its demand by `net`. */
  closingCost(bucket: number, period: number, net: number): number {
    const { unmet, belowSafety } = this.weights;
    const safety = this.safetyStock[bucket];
    if (net <= 0) return belowSafety * safety - unmet * net;
    return this.holdingWeight(period) * net + (net < safety ? belowSafety * (safety - net) : 0);
  }

  overtimeCost(cell: number, load: number): number {
    const over = load - this.regularHours[cell];
    return over > 0 ? this.weights.overtime * over : 0;
  }

  moveCost(slot: number, count: number): number {
    const kept = this.baseline[slot];
    return kept === -1 || kept === count ? 0 : this.stability;
  }

  loadOf(counts: LotCounts): Float64Array {
    const load = new Float64Array(this.capacity.length);
    counts.forEach((count, slot) => (load[this.cellOf[slot]] += count * this.hoursPerLot[slot]));
    return load;
  }

  toDecisions(counts: LotCounts): MasterDecisions {
    const lots: MasterLot[] = [];
    for (let period = 0; period < this.periods; period++) {
      this.routeProduct.forEach((product, route) => {
        const slot = route * this.periods + period;
        if (counts[slot] === 0) return;
        lots.push({
          product: this.problem.products[product].id,
          resource: this.problem.resources[this.routeResource[route]].id,
          period: period + 1,
          quantity: counts[slot] * this.lotSize[this.bucketOf[slot]],
        });
      });
    }
    return { lots };
  }

  /** The nearest valid schedule to a plan that may be stale. */
  fromDecisions({ lots }: MasterDecisions): LotCounts {
    return this.fit(this.lotsIn(lots));
  }

  /** Rounds the lots wanted in each slot, keeps the pins, and drops what does not fit in the hours. */
  fit(wanted: ArrayLike<number>): LotCounts {
    const load = this.pinnedHours.slice();
    return this.least.map((least, slot) => {
      if (!this.isFree(slot)) return least;
      const cell = this.cellOf[slot];
      const count = Math.max(
        0,
        Math.min(Math.round(wanted[slot]), this.most[slot], this.room(slot, load[cell])),
      );
      load[cell] += count * this.hoursPerLot[slot];
      return count;
    });
  }

  /** A quick first schedule: each period's net requirement, on the first resources that have room. */
  netRequirements(): LotCounts {
    const [counts, load] = [this.least.slice(), this.pinnedHours.slice()];
    let stock = 0;
    this.demand.forEach((demand, bucket) => {
      const [slots, lotSize] = [this.slotsOf(bucket), this.lotSize[bucket]];
      stock =
        (bucket % this.periods === 0 ? this.initialStock[bucket / this.periods] : Math.max(0, stock)) -
        demand;
      for (const slot of slots) stock += counts[slot] * lotSize;
      for (const slot of slots.filter((each) => this.isFree(each))) {
        const needed = Math.max(0, Math.ceil((this.safetyStock[bucket] - stock) / lotSize));
        counts[slot] = Math.min(needed, this.most[slot], this.room(slot, load[this.cellOf[slot]]));
        load[this.cellOf[slot]] += counts[slot] * this.hoursPerLot[slot];
        stock += counts[slot] * lotSize;
      }
    });
    return counts;
  }

  /** How many more lots fit in a slot when its cell has this load. */
  room(slot: number, load: number): number {
    const hours = this.capacity[this.cellOf[slot]] + HOURS_TOLERANCE - load;
    return Math.max(0, Math.floor(hours / this.hoursPerLot[slot]));
  }

  private slotOf({ product, resource, period }: MasterLot): number | undefined {
    const route = this.routeIndex.get(`${product}\n${resource}`);
    return route === undefined || period > this.periods ? undefined : route * this.periods + period - 1;
  }

  private lotsIn(lots: MasterLot[]): Float64Array {
    const counts = new Float64Array(this.slots);
    for (const lot of lots) {
      const slot = this.slotOf(lot);
      if (slot !== undefined) counts[slot] += lot.quantity / this.lotSize[this.bucketOf[slot]];
    }
    return counts;
  }

  private readBaseline(baseline: MasterDecisions | undefined): Float64Array {
    if (!baseline || this.stability === 0) return new Float64Array(this.slots).fill(-1);
    const reach = lastPlannedPeriod(baseline);
    return this.lotsIn(baseline.lots).map((lots, slot) => {
      if (slot % this.periods >= reach) return -1;
      return lots >= 0 && Math.abs(lots - Math.round(lots)) < 1e-6 ? Math.round(lots) : NaN;
    });
  }

  private countUsefulUnits(): Float64Array {
    const useful = new Float64Array(this.demand.length);
    for (let bucket = useful.length - 1; bucket >= 0; bucket--) {
      const later = (bucket + 1) % this.periods === 0 ? 0 : useful[bucket + 1];
      useful[bucket] = this.demand[bucket] + Math.max(this.safetyStock[bucket], later);
    }
    return useful;
  }

  /** No more lots than fit, nor than are of use. */
  private limitLots(): LotCounts {
    const pinned = new Set(this.problem.pins?.map((pin) => this.slotOf(pin)));
    return this.least.map((least, slot) => {
      if (pinned.has(slot) || slot % this.periods < (this.problem.frozenPeriods ?? 0)) return least;
      const bucket = this.bucketOf[slot];
      const wanted = Math.max(
        Math.ceil(this.usefulUnits[bucket] / this.lotSize[bucket]),
        this.baseline[slot] || 0,
      );
      return Math.min(wanted, this.room(slot, this.pinnedHours[this.cellOf[slot]]), MOST_LOTS);
    });
  }
}

function median(values: Float64Array): number {
  return values.toSorted()[values.length >> 1] ?? 0;
}
