import { at, own } from "../fields.ts";
import { hoursTakenIn, periodsTooEarly } from "./lot-hours.ts";
import type { MasterDecisions, MasterLot } from "./plan.ts";
import type { MasterProblem, MasterWeights } from "./problem.ts";
import { lastPlannedPeriod } from "./replanning.ts";
import { SlotHours } from "./slot-hours.ts";
import { closingPosition, LEAST_OWED, losableDemand } from "./stock.ts";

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

  /** By bucket. Demand is net of receipts, so it may be negative. */
  readonly demand: Float64Array;
  readonly losable: Float64Array;
  readonly reserved: Float64Array;
  readonly lateCost: Float64Array;
  readonly lateCharge: Float64Array;
  /** The most that any plan leaves owed at the period's end. */
  readonly mostOwed: Float64Array;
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

  /** By slot. Pins and frozen periods make `least` equal `most`; elsewhere `least` is 0. */
  readonly bucketOf: Int32Array;
  readonly hours: SlotHours;
  readonly lotCost: Float64Array;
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
    this.demand = table(products, (product, t) => at(product.demand, t) - at(product.receipts ?? 0, t));
    this.losable = table(products, losableDemand);
    this.reserved = table(products, (product, t) => at(product.reserved ?? 0, t));
    this.lateCost = table(products, (product) => product.lateCost ?? 0);
    this.lateCharge = table(products, (product) => product.lateCharge ?? 0);
    this.safetyStock = table(products, (product, t) => at(product.safetyStock, t));
    this.lotSize = table(products, (product, t) => at(product.lotSize, t));
    this.regularHours = table(resources, (resource, t) => at(resource.hours, t));
    this.capacity = table(resources, (resource, t) => at(resource.hours, t) + at(resource.overtimeHours, t));

    const resourceIndex = new Map(resources.map(({ id }, index) => [id, index]));
    const routes: { product: number; resource: number; id: string }[] = [];
    this.firstRoute = new Int32Array(products.length + 1);
    products.forEach(({ id, rates }, product) => {
      for (const [resourceId, rate] of Object.entries(rates)) {
        if (rate === 0) continue;
        const resource = resourceIndex.get(resourceId)!;
        this.routeIndex.set(`${id}\n${resourceId}`, routes.length);
        routes.push({ product, resource, id: resourceId });
      }
      this.firstRoute[product + 1] = routes.length;
    });
    this.routeProduct = Int32Array.from(routes, (route) => route.product);
    this.routeResource = Int32Array.from(routes, (route) => route.resource);
    this.bucketOf = Int32Array.from(table(routes, (route, t) => route.product * periods + t));
    this.lotCost = table(
      routes,
      ({ product, id }, t) =>
        this.lotSize[product * periods + t] * (own(products[product].unitCosts, id) ?? 0),
    );
    const hoursTaken = hoursTakenIn(problem);
    this.hours = new SlotHours(
      routes.map(({ product, id }) =>
        hoursTaken(products[product], id).map((each) => ({
          ...each,
          resource: resourceIndex.get(each.resource)!,
        })),
      ),
      Float64Array.from(this.bucketOf, (bucket) => this.lotSize[bucket]),
      this.capacity,
      periods,
    );

    this.least = Int32Array.from(this.lotsIn(problem.pins ?? []), Math.round);
    this.pinnedHours = this.hours.loadOf(this.least);
    this.baseline = this.readBaseline(baseline);
    this.usefulUnits = this.countUsefulUnits();
    this.mostOwed = this.countMostOwed();
    this.most = this.limitLots();
  }

  get slots(): number {
    return this.bucketOf.length;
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

  /** The price of a unit of closing stock, which is also the next period's opening stock. */
  holdingWeight(period: number): number {
    return period === this.periods - 1 ? this.weights.stock / 2 : this.weights.stock;
  }

  /** The part of the objective that no plan can change: half of the initial stock, and making the pinned lots. */
  fixedCost(): number {
    const stock = this.initialStock.reduce((cost, units) => cost + (this.weights.stock * units) / 2, 0);
    return this.least.reduce((cost, count, slot) => cost + count * this.lotCost[slot], stock);
  }

  /** What holding a typical lot for a period costs: the grain of the objective. Above 0 even where stock is free. */
  lotHoldingCost(): number {
    const { stock, belowSafety, unmet, overtime } = this.weights;
    const lotSize = median(this.lotSize);
    const others = [belowSafety * lotSize, unmet * lotSize, overtime * this.typicalLotHours()];
    return stock * lotSize || Math.min(...others.filter((cost) => cost > 0), 1e12) / 10;
  }

  typicalLotHours(): number {
    return median(this.hours.perLot) || 1;
  }

  /** Stock less what is owed at the end of a bucket whose opening position and output exceed its demand by `net`. */
  closing(bucket: number, net: number): number {
    return closingPosition(net, this.losable[bucket], this.reserved[bucket]);
  }

  /** What the bucket then costs. */
  closingCost(bucket: number, period: number, net: number): number {
    const { unmet, belowSafety } = this.weights;
    const safety = this.safetyStock[bucket];
    const closing = this.closing(bucket, net);
    const lost = unmet * (closing - net);
    if (closing > 0) {
      return (
        lost +
        this.holdingWeight(period) * closing +
        (closing < safety ? belowSafety * (safety - closing) : 0)
      );
    }
    const late = closing < -LEAST_OWED ? this.lateCharge[bucket] - this.lateCost[bucket] * closing : 0;
    return lost + belowSafety * safety + late;
  }

  /** The closing stock beyond which a bucket gains nothing from more. */
  wantedStock(bucket: number): number {
    return Math.max(this.safetyStock[bucket], this.reserved[bucket]);
  }

  overtimeCost(cell: number, load: number): number {
    const over = load - this.regularHours[cell];
    return over > 0 ? this.weights.overtime * over : 0;
  }

  /** How many lots fit in an empty slot without overtime. */
  regularRoom(slot: number, load: Float64Array): number {
    return this.hours.room(slot, load, this.regularHours);
  }

  /** The cost of overtime in all the cells of an empty slot, were it given these lots. */
  overtimeWith(slot: number, count: number, load: Float64Array): number {
    const { first, cells, hoursPerLot, fixedHours } = this.hours;
    let cost = 0;
    for (let use = first[slot]; use < first[slot + 1]; use++) {
      const hours = count > 0 ? count * hoursPerLot[use] + fixedHours[use] : 0;
      cost += this.overtimeCost(cells[use], load[cells[use]] + hours);
    }
    return cost;
  }

  moveCost(slot: number, count: number): number {
    const kept = this.baseline[slot];
    return kept === -1 || kept === count ? 0 : this.stability;
  }

  /** What a slot's lots cost to make, beyond the pinned ones, and to move. */
  slotCost(slot: number, count: number): number {
    return (count - this.least[slot]) * this.lotCost[slot] + this.moveCost(slot, count);
  }

  /** What a free slot's lot costs at least, with hours at these prices by cell. */
  lotPrice(slot: number, prices: Float64Array): number {
    return this.lotCost[slot] + this.hours.priceOfLot(slot, this.most[slot], prices);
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
      const count = Math.max(
        0,
        Math.min(Math.round(wanted[slot]), this.most[slot], this.hours.room(slot, load)),
      );
      this.hours.add(slot, count, load);
      return count;
    });
  }

  /** A quick first schedule: each period's net requirement, on the preferred resources that have room. */
  netRequirements(): LotCounts {
    const [counts, load] = [this.least.slice(), this.pinnedHours.slice()];
    let opening = 0;
    this.demand.forEach((demand, bucket) => {
      const [slots, lotSize] = [this.slotsOf(bucket), this.lotSize[bucket]];
      let net = (bucket % this.periods === 0 ? this.initialStock[bucket / this.periods] : opening) - demand;
      for (const slot of slots) net += counts[slot] * lotSize;
      const free = slots.filter((slot) => this.isFree(slot));
      for (const slot of free.sort((a, b) => this.lotCost[a] - this.lotCost[b])) {
        const needed = Math.max(0, Math.ceil((this.wantedStock(bucket) - net) / lotSize));
        counts[slot] = Math.min(needed, this.most[slot], this.hours.room(slot, load));
        this.hours.add(slot, counts[slot], load);
        net += counts[slot] * lotSize;
      }
      opening = this.closing(bucket, net);
    });
    return counts;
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
      useful[bucket] = this.demand[bucket] + Math.max(this.wantedStock(bucket), later);
    }
    return useful;
  }

  private countMostOwed(): Float64Array {
    let position = 0;
    return this.demand.map((demand, bucket) => {
      if (bucket % this.periods === 0) position = this.initialStock[bucket / this.periods];
      position = this.closing(bucket, position - demand);
      return position < -LEAST_OWED ? -position : 0;
    });
  }

  /** No more lots than fit, nor than are of use. */
  private limitLots(): LotCounts {
    const pinned = new Set(this.problem.pins?.map((pin) => this.slotOf(pin)));
    const closed = this.problem.products.map((product) =>
      Math.max(this.problem.frozenPeriods ?? 0, periodsTooEarly(product)),
    );
    return this.least.map((least, slot) => {
      const [bucket, period] = [this.bucketOf[slot], slot % this.periods];
      if (pinned.has(slot) || period < closed[Math.floor(bucket / this.periods)]) return least;
      const useful = this.usefulUnits[bucket] + (period > 0 ? this.mostOwed[bucket - 1] : 0);
      const wanted = Math.max(0, Math.ceil(useful / this.lotSize[bucket]), this.baseline[slot] || 0);
      return Math.min(wanted, this.hours.room(slot, this.pinnedHours), MOST_LOTS);
    });
  }
}

function median(values: Float64Array): number {
  return values.toSorted()[values.length >> 1] ?? 0;
}
