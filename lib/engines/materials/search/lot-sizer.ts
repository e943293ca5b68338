// Sizes one item's orders to its net requirements. All lists are by the period of the start.
import { FREE, roundDown, roundUp, type Item } from "../instance.ts";
import { NOTHING } from "../plan.ts";
import type { LivePlan } from "./live-plan.ts";

const TINY = 10 * NOTHING;

/** What the orders must cover beyond components: all demand and safety stock, or as much as the plan now does. */
export type Service = "full" | "kept";

export interface Sizing {
  /** By `resource.row + period`: the hours to stay within. Absent: capacity is ignored. */
  ceiling?: Float64Array;
  /** Whether an order that already passes the ceiling must shrink. */
  relieves?: boolean;
  /** Whether what does not fit goes to the period just before, and not to the order before. */
  spills?: boolean;
  /** Whether an order waits until the period in which it is first needed. */
  slides?: boolean;
}

export interface OrderPrices {
  /** Of a unit that starts in each period, without its holding. */
  unit: Float64Array;
  order: Float64Array;
  /** By `resource.row + period`: the hours to stay within, and the price of each beyond. */
  ceiling: Float64Array;
  overload: Float64Array;
}

/** To plan an item: `read` it, change `open` or call `choose`, then `size`. */
export class LotSizer {
  /** The periods in which an order may start. */
  readonly open: Uint8Array;
  /** What must have started by each period, and the part of it that cannot wait. */
  private readonly required: Float64Array;
  private readonly firm: Float64Array;
  private readonly covers: Float64Array;
  private readonly rooms: Float64Array;
  private readonly costs: Float64Array;
  private readonly before: Int32Array;
  private item!: Item;

  constructor(private readonly plan: LivePlan) {
    const { periods } = plan.instance;
    this.open = new Uint8Array(periods);
    [this.required, this.firm, this.covers, this.rooms, this.costs] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(periods + 1),
    );
    this.before = new Int32Array(periods + 1);
  }

  /** Works out the item's requirements, and opens the periods in which it has an order. */
  read(item: Item, service: Service): void {
    const { open, required, firm } = this;
    const { starts, used, served } = this.plan;
    const { row, leadTime, fixed, supply, demand, safetyStock, mayWait } = item;
    const periods = open.length;
    this.item = item;
    let taken = 0;
    let most = 0;
    let mostFirm = 0;
    let canOrder = false;
    for (let t = 0; t < leadTime && t < periods; t++) taken += used[row + t];
    for (let start = 0; start < periods; start++) {
      const t = start + leadTime;
      const isFree = fixed[start] === FREE;
      open[start] = isFree && starts[row + start] > 0 ? 1 : 0;
      if (t < periods) {
        taken += used[row + t] - (isFree ? 0 : fixed[start]);
        if ((canOrder ||= isFree)) {
          const net = taken - supply[t];
          const all = net + (service === "full" ? demand[t] + safetyStock[t] : served[row + t]);
          const least = mayWait ? net : net + demand[t];
          if (all > most) most = all;
          if (least > mostFirm) mostFirm = least;
        }
      }
      required[start] = most;
      firm[start] = mostFirm;
    }
  }

  /** Opens the cheapest periods at these prices, by Wagner and Whitin's recursion. What a rounded lot leaves over is carried. */
  choose({ unit, order, ceiling, overload }: OrderPrices): void {
    const { item, open, required, costs, before, covers: made, rooms } = this;
    const periods = open.length;
    const priceAt = (t: number): number => unit[t] + item.holdingCost * (periods - t);
    // costs[t] is the cheapest way to cover all before t, with made[t] units.
    costs.fill(Infinity);
    for (let t = 0; t <= periods && (t === 0 || required[t - 1] <= TINY); t++) {
      costs[t] = made[t] = 0;
      before[t] = -1;
    }
    for (let start = 0; start < periods; start++) {
      if (item.fixed[start] !== FREE || costs[start] === Infinity) continue;
      const price = priceAt(start);
      rooms[start] = this.room(start, ceiling);
      let penalty = 0;
      for (const { resource, perUnit } of item.loads) penalty += perUnit * overload[resource.row + start];
      for (let next = start + 1; next <= periods; next++) {
        const quantity = roundUp(item, required[next - 1] - made[start]);
        const over = quantity - rooms[start];
        const cost =
          costs[start] +
          (quantity > 0 ? order[start] + price * quantity : 0) +
          (over > 0 ? penalty * over : 0);
        const total = made[start] + quantity;
        // A leftover is worth what it would cost to order next, as far as it will be needed.
        const worth = next < periods ? priceAt(next) : 0;
        if (
          cost - worth * Math.min(total, required[periods - 1]) >=
            costs[next] - worth * Math.min(made[next], required[periods - 1]) &&
          costs[next] < Infinity
        )
          continue;
        costs[next] = cost;
        made[next] = total;
        before[next] = start;
      }
    }
    open.fill(0);
    for (let t = periods; before[t] >= 0; t = before[t])
      if (made[t] > (before[t] > 0 ? made[before[t]] : 0)) open[before[t]] = 1;
  }

  /** Gives each open period an order that lasts until the next, and settles the item. */
  size(sizing: Sizing): void {
    const { item, plan, open, required, firm, covers, rooms } = this;
    const { fixed, row } = item;
    const periods = open.length;
    this.openForFirstNeed();
    if (sizing.slides) this.slide();
    const isLimited = sizing.ceiling !== undefined && (item.loads.length > 0 || item.groups.length > 0);
    const fits =
      this.coverBackwards(sizing, isLimited, sizing.spills ?? false) ||
      (!sizing.spills && this.coverBackwards(sizing, isLimited, true));
    for (let t = 0, made = 0; t < periods; t++) {
      if (fixed[t] !== FREE) continue;
      let quantity = open[t] ? roundUp(item, covers[t] - made) : 0;
      if (!fits) {
        // What can wait does so for the next hours that are free. The rest overloads the last period that serves.
        if (!open[t] && required[t] - made > TINY) quantity = roundUp(item, covers[t] - made);
        if (quantity > 0) quantity = Math.min(quantity, open[t] ? rooms[t] : this.roomFor(t, sizing));
        let last = t;
        while (last + 1 < periods && fixed[last + 1] !== FREE) last++;
        quantity = Math.max(quantity, roundUp(item, firm[last] - made));
      }
      made += quantity;
      if (Math.abs(quantity - plan.starts[row + t]) > 1e-9 * quantity) plan.setOrder(item, t, quantity);
    }
    plan.settle(item);
  }

  /** The largest order that fits under the ceiling in a period, beside all other items' orders. */
  room(t: number, ceiling: Float64Array): number {
    const { item } = this;
    const { load, starts, members } = this.plan;
    const current = starts[item.row + t];
    let room = Infinity;
    for (const { resource, perUnit, setup } of item.loads) {
      let hours = ceiling[resource.row + t] - load[resource.row + t] - (current > 0 ? 0 : setup);
      for (const group of item.groups) {
        if (members[group.row + t] > 0) continue;
        for (const shared of group.loads) if (shared.resource === resource) hours -= shared.setup;
      }
      room = Math.min(room, perUnit > 0 ? current + hours / perUnit : hours < -1e-9 ? 0 : Infinity);
    }
    return room === Infinity ? room : roundDown(item, room);
  }

  private roomFor(t: number, { ceiling, relieves }: Sizing): number {
    const room = this.room(t, ceiling!);
    return relieves ? room : Math.max(room, this.plan.starts[this.item.row + t]);
  }

  private openForFirstNeed(): void {
    const { open, required, item } = this;
    let latest = -1;
    for (let t = 0; t < open.length; t++) {
      if (open[t]) return;
      if (item.fixed[t] === FREE) latest = t;
      if (required[t] > TINY) {
        open[latest] = 1;
        return;
      }
    }
  }

  private slide(): void {
    const { open, required, item } = this;
    const periods = open.length;
    for (let start = 0, made = 0, next = 0; start < periods; start = next) {
      for (next = start + 1; next < periods && !open[next];) next++;
      if (!open[start]) continue;
      const quantity = roundUp(item, required[next - 1] - made);
      open[start] = 0;
      if (quantity === 0) continue;
      let latest = start;
      for (let t = start + 1; required[t - 1] - made <= TINY; t++) if (item.fixed[t] === FREE) latest = t;
      open[latest] = 1;
      made += quantity;
    }
  }

  /** Sets what must have started by each period for the later orders to fit. False if the first cannot take it all. */
  private coverBackwards(sizing: Sizing, isLimited: boolean, spills: boolean): boolean {
    const { open, required, covers, rooms, item } = this;
    let cover = required[open.length - 1];
    let isCarrying = false;
    for (let t = open.length - 1; t >= 0; t--) {
      covers[t] = cover;
      if (!open[t] && !(spills && isCarrying && item.fixed[t] === FREE)) continue;
      open[t] = 1;
      rooms[t] = isLimited ? this.roomFor(t, sizing) : Infinity;
      const earlier = t > 0 ? required[t - 1] : 0;
      isCarrying = cover - rooms[t] > earlier + TINY;
      cover = isCarrying ? cover - rooms[t] : earlier;
    }
    return cover <= TINY;
  }
}
