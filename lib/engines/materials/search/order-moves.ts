// Changes to one item's orders, which its parts then follow all the way down the bills.
import type { Random } from "../../search/random.ts";
import { FREE, roundDown, roundUp, type Item, type Resource } from "../instance.ts";
import { PARAMETERS } from "../parameters.ts";
import { SLACK, type LivePlan } from "./live-plan.ts";
import { LotSizer, type OrderPrices, type Service, type Sizing } from "./lot-sizer.ts";

const OUTSIDE = -1;

/** Each move leaves the plan settled, for the caller to keep or undo. */
export class OrderMoves {
  private readonly sizer: LotSizer;
  private readonly regular: Float64Array;
  private readonly withOvertime: Float64Array;
  private readonly prices: OrderPrices;
  /** How items are sized in the current move. */
  private readonly sizing: Sizing = { ceiling: undefined, relieves: false, spills: false, slides: false };
  private partsChoose = false;
  private readonly spare: Float64Array;
  /** A period in which the moved item has a new order, for its parts to order in too. By item; -1 for none. */
  private readonly joins: Int32Array;

  constructor(
    private readonly plan: LivePlan,
    private readonly random: Random,
    private readonly hourPrices: Float64Array,
  ) {
    const { resources, periods, items } = plan.instance;
    this.sizer = new LotSizer(plan);
    this.regular = Float64Array.from(resources.flatMap(({ hours }) => [...hours]));
    this.withOvertime = Float64Array.from(resources.flatMap(({ mostHours }) => [...mostHours]));
    this.prices = {
      unit: new Float64Array(periods),
      order: new Float64Array(periods),
      ceiling: this.withOvertime,
      overload: hourPrices.map(() => 1e9),
    };
    this.spare = new Float64Array(periods);
    this.joins = new Int32Array(items.length).fill(-1);
  }

  /** A random move at about period `t`. Unless it `mayDelay`, it does not set out to serve less. */
  make(item: Item, t: number, mayDelay: boolean = true): void {
    const { random, sizing } = this;
    const mix = PARAMETERS.orders.mix;
    sizing.ceiling = random.chance(mix.ignoreHours)
      ? undefined
      : random.chance(0.5)
        ? this.regular
        : this.withOvertime;
    sizing.spills = random.chance(0.5);
    sizing.slides = random.chance(mix.slide);
    this.partsChoose = random.chance(mix.partsChoose);
    const kind = random.next();
    const hasChoice = item.mayWait || item.belowSafetyCost > 0;
    if (kind < mix.choose) this.chooseAfresh(item);
    else if (kind < mix.choose + (!mayDelay ? 0 : item.mayWait ? mix.transferSold : mix.transfer))
      this.transfer(item, t, hasChoice);
    else if (item.groups.length > 0 && random.chance(mix.group)) this.moveGroup(item, t);
    else this.retime(item, t);
    this.evict(mayDelay);
  }

  /** Takes work off a period by doing it earlier, or later where it was early. */
  relieve(item: Item): void {
    this.sizer.read(item, "kept");
    this.sizer.size({
      ceiling: this.withOvertime,
      relieves: true,
      spills: this.random.chance(0.5),
      slides: this.random.chance(0.3),
    });
    this.follow();
  }

  /** Lets some of what has started by period `t` start later, and makes room for it there. */
  postpone(item: Item, t: number, quantity: number, mayDelay: boolean): void {
    Object.assign(this.sizing, {
      ceiling: this.withOvertime,
      spills: false,
      slides: this.random.chance(0.5),
    });
    this.partsChoose = false;
    this.delay(item, t, quantity, mayDelay);
    this.evict(mayDelay);
  }

  /** The units of an item's order that take the hours by which a resource is overloaded. */
  unitsOver(item: Item, resource: Resource, t: number): number {
    const perUnit = item.loads.find((load) => load.resource === resource)?.perUnit ?? 0;
    return Math.min(
      this.plan.starts[item.row + t],
      (this.plan.load[resource.row + t] - resource.mostHours[t]) / perUnit,
    );
  }

  /** One of the items whose orders have taken this one by period `t`, most likely one that has units to spare. */
  userOf(item: Item, t: number): { item: Item; quantity: number } | undefined {
    let [total, chosen]: [number, { item: Item; quantity: number } | undefined] = [0, undefined];
    for (const { item: user, quantity } of item.users) {
      const start = this.orderBefore(user, t);
      if (start === OUTSIDE || quantity[start] === 0) continue;
      const weight = this.spareBy(user, t) > SLACK ? 10 : 1;
      if (this.random.next() * (total += weight) < weight) chosen = { item: user, quantity: quantity[start] };
    }
    return chosen;
  }

  /** If the units are needed in time, a user's order waits as well, and so on up to one that has stock or a customer. */
  private delay(first: Item, by: number, units: number, mayDelay: boolean): void {
    const { plan, random } = this;
    const path = [{ item: first, t: by, quantity: units }];
    for (const step of path) {
      const { item, t } = step;
      const spare = this.spareBy(item, t);
      const rounded =
        item.multiple > 0 ? item.multiple * Math.ceil(step.quantity / item.multiple - 1e-6) : step.quantity;
      const has = plan.starts[item.row + this.orderBefore(item, t)];
      step.quantity = roundDown(item, has - rounded) > 0 ? rounded : has;
      if (spare >= step.quantity - SLACK) break;
      const use = this.userOf(item, t + item.leadTime);
      if (use && !(mayDelay && item.mayWait && random.chance(0.5))) {
        const quantity = (step.quantity - spare) / use.quantity;
        path.push({ item: use.item, t: Math.min(t + item.leadTime, item.fixed.length - 1), quantity });
      } else if (!mayDelay) return;
    }
    for (const { item, t, quantity } of path.reverse()) {
      const [from, next] = [this.orderBefore(item, t), item.fixed.indexOf(FREE, t + 1)];
      plan.setOrder(item, from, Math.max(0, plan.starts[item.row + from] - quantity));
      if (next < 0) continue;
      const to = random.chance(0.8) ? next : Math.max(next, item.fixed.indexOf(FREE, next + 1));
      if (plan.starts[item.row + to] === 0) for (const part of item.parts) this.joins[part.item.index] = to;
      plan.setOrder(item, to, roundUp(item, plan.starts[item.row + to] + quantity));
    }
    plan.settle(path[0].item);
    this.follow();
  }

  /** What could start after period `t` instead of by it, with no harm. */
  private spareBy(item: Item, t: number): number {
    const spare = this.plan.spareStock(item, this.spare);
    let least = Infinity;
    for (
      let end = this.orderBefore(item, t) + item.leadTime;
      end <= t + item.leadTime && end < spare.length;
      end++
    ) {
      least = Math.min(least, spare[end]);
    }
    return Math.max(0, least);
  }

  private orderBefore({ row, fixed }: Item, by: number): number {
    let t = Math.min(by, fixed.length - 1);
    while (t >= 0 && (fixed[t] !== FREE || this.plan.starts[row + t] === 0)) t--;
    return t;
  }

  /** Sizes every item's orders afresh, in the periods that they have. This cannot be undone. */
  resizeAll(service: Service): void {
    for (const item of this.plan.instance.items) {
      this.sizer.read(item, service);
      this.sizer.size({ ceiling: this.withOvertime });
      this.plan.keep();
    }
  }

  /** Sizes an item to what its users now take, as late as the hours allow. */
  trim(item: Item): void {
    Object.assign(this.sizing, { ceiling: this.withOvertime, spills: true, slides: true });
    this.partsChoose = false;
    this.sizer.read(item, "kept");
    this.sizer.size(this.sizing);
    this.follow();
  }

  private follow(): void {
    const { plan, sizer, joins } = this;
    for (let item = plan.nextChanged(); item; item = plan.nextChanged()) {
      sizer.read(item, "kept");
      const start = joins[item.index] - item.leadTime;
      joins[item.index] = -1;
      if (this.partsChoose) this.choose(item, 1);
      else if (start >= 0 && item.fixed[start] === FREE && !sizer.open[start] && this.joinsIn(item, start)) {
        this.openWithParts(item, start);
      }
      sizer.size(this.sizing);
    }
  }

  /** A part orders along with its user where the holding that this saves is about worth an order. */
  private joinsIn(item: Item, start: number): boolean {
    const { open } = this.sizer;
    const { used } = this.plan;
    let [before, units] = [start - 1, 0];
    while (before >= 0 && !open[before]) before--;
    for (let t = start; t + item.leadTime < open.length && !open[t]; t++)
      units += used[item.row + t + item.leadTime];
    return item.holdingCost * units * (start - before) > item.orderCost * 2 * this.random.next();
  }

  private openWithParts(item: Item, start: number): void {
    this.sizer.open[start] = 1;
    for (const part of item.parts) this.joins[part.item.index] = start;
  }

  private chooseAfresh(item: Item): void {
    this.sizer.read(item, this.random.chance(0.5) ? "full" : "kept");
    this.choose(item, 2 ** (2.5 * this.random.next() - 1));
    this.sizer.size(this.sizing);
    this.follow();
  }

  /** A part is dearer for each period that it has lain in stock since its last order came. */
  private choose(item: Item, orderWeight: number): void {
    const { plan, prices, hourPrices } = this;
    const { unit, order } = prices;
    const weight = this.random.next();
    for (let t = 0; t < unit.length; t++) {
      unit[t] = 0;
      order[t] = item.orderCost;
      for (const { resource, perUnit, setup } of item.loads) {
        unit[t] += weight * perUnit * hourPrices[resource.row + t];
        order[t] += weight * setup * hourPrices[resource.row + t];
      }
      for (const { row, orderCost } of item.groups) {
        if (plan.members[row + t] === Number(plan.starts[item.row + t] > 0)) order[t] += orderCost;
      }
      order[t] *= orderWeight;
    }
    for (const { item: part, quantity } of item.parts) {
      for (let t = 0, age = 0; t < unit.length; t++) {
        age = t >= part.leadTime && plan.starts[part.row + t - part.leadTime] > 0 ? 0 : age + 1;
        unit[t] += quantity[t] * part.holdingCost * age;
      }
    }
    this.sizer.choose(prices);
  }

  /** Adds an order, drops one, or moves one by a period or two. */
  private retime(item: Item, t: number): void {
    const { sizer, random } = this;
    const { open } = sizer;
    sizer.read(item, random.chance(0.2) ? "full" : "kept");
    let to = t;
    if (open[t] || random.chance(0.7)) {
      const from = this.orderNear(item, t);
      if (from !== OUTSIDE) open[from] = 0;
      to = random.chance(0.3) ? OUTSIDE : this.periodNear(item, from);
      // Dropping an order leaves a long gap, which the next order may share.
      const next = open.indexOf(1, from + 1);
      if (to === OUTSIDE && next > 0 && random.chance(0.5)) {
        open[next] = 0;
        to = random.between(Math.max(0, from), next);
      }
    }
    if (to !== OUTSIDE && item.fixed[to] === FREE) this.openWithParts(item, to);
    sizer.size(this.sizing);
    this.follow();
  }

  /** Drops or moves a group's setup, with the orders of all its members. */
  private moveGroup(item: Item, near: number): void {
    const { sizer, plan, random } = this;
    const from = this.orderNear(item, near);
    if (from === OUTSIDE) return;
    const to = random.chance(0.4) ? OUTSIDE : this.periodNear(item, from);
    const drops = to === OUTSIDE || random.chance(0.7);
    for (const member of random.pick(item.groups).items) {
      if (plan.starts[member.row + from] === 0) continue;
      sizer.read(member, "kept");
      if (drops) sizer.open[from] = 0;
      if (to !== OUTSIDE && member.fixed[to] === FREE) this.openWithParts(member, to);
      sizer.size(this.sizing);
    }
    this.follow();
  }

  /** Moves a quantity between two periods. If that is too much for a resource or a part, it tries what just fits. */
  private transfer(item: Item, t: number, mayChangeTotal: boolean): void {
    const { plan, random } = this;
    const isOutside = (): boolean => mayChangeTotal && random.chance(0.1);
    const from = isOutside() ? OUTSIDE : this.orderNear(item, t);
    let to = random.chance(0.5)
      ? this.periodNear(item, from === OUTSIDE ? t : from)
      : this.orderNear(item, this.periodNear(item, t));
    if (item.mayWait && random.chance(0.3)) to = this.latePeriodBefore(item, from === OUTSIDE ? t : from);
    else if (from !== OUTSIDE && isOutside()) to = OUTSIDE;
    if (from === to || (to !== OUTSIDE && item.fixed[to] !== FREE)) return;
    const quantity = this.quantityToMove(item, from, to);
    const before = plan.excess;
    this.shift(item, from, to, quantity);
    const atAll = plan.excess - before;
    if (atAll <= 0 || (plan.lastOverload >= 0 && random.chance(0.5))) return;
    plan.undo();
    this.shift(item, from, to, quantity / 2);
    const atHalf = plan.excess - before;
    if (atHalf <= 0 || atHalf >= atAll) return;
    plan.undo();
    this.shift(item, from, to, (quantity / 2) * (1 - atHalf / (atAll - atHalf)));
  }

  private quantityToMove(item: Item, from: number, to: number): number {
    const { plan, random, sizer } = this;
    const { row, leadTime, demand, safetyStock } = item;
    const lot = from === OUTSIDE ? Infinity : plan.starts[row + from];
    const kind = random.next();
    if (lot < Infinity && kind < 0.25) return lot;
    if (to !== OUTSIDE && (from === OUTSIDE || to < from)) {
      const t = random.between(to, from === OUTSIDE ? demand.length - 1 - leadTime : from - 1) + leadTime;
      const owed = demand[t] + safetyStock[t] - plan.served[row + t];
      if (owed > SLACK && kind < 0.8) return Math.min(lot, roundUp(item, owed));
      if (lot === Infinity) return 0;
    } else if (kind < 0.7) {
      // As much as is in stock beyond need all the way between the two arrivals.
      let spare = lot;
      for (let t = 0, net = 0; t < (to === OUTSIDE ? demand.length : to + leadTime); t++) {
        net += (t >= leadTime ? plan.starts[row + t - leadTime] : 0) - plan.used[row + t];
        if (t >= from + leadTime)
          spare = Math.min(
            spare,
            item.supply[t] +
              net -
              (kind < 0.5 ? plan.served[row + t] : Math.min(demand[t], plan.served[row + t])),
          );
      }
      if (spare > SLACK) return spare;
    }
    if (to !== OUTSIDE && random.chance(0.5)) {
      sizer.read(item, "kept");
      const room = sizer.room(to, this.sizing.ceiling ?? this.withOvertime) - plan.starts[row + to];
      if (room > SLACK) return Math.min(lot, room);
    }
    return lot * random.next();
  }

  private shift(item: Item, from: number, to: number, quantity: number): void {
    const { plan } = this;
    const has = (t: number): number => plan.starts[item.row + t];
    let moved = item.multiple > 0 ? item.multiple * Math.floor(quantity / item.multiple + 1e-9) : quantity;
    if (to !== OUTSIDE && has(to) === 0) moved = moved > SLACK ? Math.max(moved, item.minLot) : 0;
    if (from !== OUTSIDE && roundDown(item, has(from) - moved) === 0) moved = has(from);
    if (moved <= SLACK) return;
    if (to !== OUTSIDE && has(to) === 0) for (const part of item.parts) this.joins[part.item.index] = to;
    if (from !== OUTSIDE) plan.setOrder(item, from, has(from) - moved);
    if (to !== OUTSIDE) plan.setOrder(item, to, has(to) + moved);
    plan.settle(item);
    this.follow();
  }

  /** Makes room in a period that the move overloaded, by moving other items' orders out of it. */
  private evict(mayDelay: boolean): void {
    const { plan, random } = this;
    const { resources, periods } = plan.instance;
    this.sizing.ceiling = this.withOvertime;
    this.partsChoose = false;
    for (let count = 0; count < PARAMETERS.orders.mostEvictions; count++) {
      const cell = plan.lastOverload;
      if (cell < 0 || plan.load[cell] <= this.withOvertime[cell] + SLACK) return;
      const [resource, t] = [resources[Math.floor(cell / periods)], cell % periods];
      const item = this.itemWithOrder(resource.items, t);
      if (!item) return;
      if (random.chance(0.7)) this.relieve(item);
      else this.delay(item, t, this.unitsOver(item, resource, t), mayDelay);
    }
  }

  itemWithOrder(items: readonly Item[], t: number): Item | undefined {
    const first = this.random.below(items.length);
    for (let k = 0; k < items.length; k++) {
      const item = items[(first + k) % items.length];
      if (this.plan.starts[item.row + t] > 0 && item.fixed[t] === FREE) return item;
    }
    return undefined;
  }

  /** The item's nearest order that is not pinned. */
  private orderNear({ row, fixed }: Item, near: number): number {
    const way = this.random.chance(0.5) ? 1 : -1;
    for (let k = 0; k < 2 * fixed.length; k++) {
      const t = near + way * (k & 1 ? (k + 1) / 2 : -k / 2);
      if (t >= 0 && t < fixed.length && fixed[t] === FREE && this.plan.starts[row + t] > 0) return t;
    }
    return OUTSIDE;
  }

  private periodNear({ fixed }: Item, near: number): number {
    const way = this.random.chance(0.5) ? 1 : -1;
    for (let t = near + way; t >= 0 && t < fixed.length; t += way) {
      if (fixed[t] === FREE && this.random.chance(0.7)) return t;
    }
    return near;
  }

  private latePeriodBefore(item: Item, before: number): number {
    const { row, leadTime, demand, fixed } = item;
    let t = Math.min(before, demand.length - 1 - leadTime);
    const isLate = (start: number): boolean =>
      this.plan.served[row + start + leadTime] < demand[start + leadTime] - SLACK;
    while (t > 0 && (fixed[t] !== FREE || t === before || (isLate(t - 1) && this.random.chance(0.7)))) t--;
    return Math.max(0, t);
  }
}
