// A first plan. Every item in turn takes its cheapest orders at the current prices; then the hours of an overloaded
// resource and the early units of a part that ran short become dearer, and all choose again.
import type { Random } from "../../search/random.ts";
import { FREE, type Item } from "../instance.ts";
import { PARAMETERS } from "../parameters.ts";
import { SLACK, type LivePlan } from "./live-plan.ts";
import { LotSizer, type OrderPrices } from "./lot-sizer.ts";
import type { Scales } from "./scales.ts";

/** No price passes its usual size by more than this, so that a hopeless shortage does not drown all costs. */
const DEAREST = 1000;

export class PriceSweeps {
  /** By `resource.row + period`. */
  readonly hourPrices: Float64Array;
  private readonly sizer: LotSizer;
  private readonly prices: OrderPrices;
  /** By `item.row + period`: the price of a unit that is taken as a component, and the part of it due to scarcity. */
  private readonly partPrices: Float64Array;
  private readonly scarcity: Float64Array;
  /** By item: what an order brings about in its parts' order costs. */
  private readonly inherited: Float64Array;

  constructor(
    private readonly plan: LivePlan,
    private readonly scales: Scales,
    private readonly random: Random,
  ) {
    const { items, periods, resources } = plan.instance;
    this.sizer = new LotSizer(plan);
    this.hourPrices = new Float64Array(plan.load.length);
    this.prices = {
      unit: new Float64Array(periods),
      order: new Float64Array(periods),
      ceiling: Float64Array.from(resources.flatMap(({ hours }) => [...hours])),
      overload: new Float64Array(plan.load.length),
    };
    [this.partPrices, this.scarcity] = [
      new Float64Array(plan.starts.length),
      new Float64Array(plan.starts.length),
    ];
    this.inherited = new Float64Array(items.length);
    for (const item of items.toReversed()) {
      for (const { item: part } of item.parts) {
        const cost = part.orderCost + this.inherited[part.index];
        this.inherited[item.index] += (PARAMETERS.prices.inheritedOrderCost * cost) / part.users.length;
      }
    }
  }

  /** As `progress` goes from 0 to 1, fewer items choose afresh and overloads count for more. */
  sweep(progress: number): void {
    const { plan, sizer, prices, random } = this;
    const { lastChoosing, lastPressure, fittingFrom } = PARAMETERS.prices;
    this.priceParts();
    this.setPressure(progress === 0 ? 0 : lastPressure ** progress);
    const sizing = {
      ceiling: progress >= fittingFrom ? prices.ceiling : undefined,
      relieves: true,
      spills: true,
    };
    for (const item of plan.instance.items) {
      sizer.read(item, "full");
      if (random.chance(lastChoosing ** progress)) {
        this.priceOrders(item);
        sizer.choose(prices);
      }
      sizer.size(sizing);
      plan.keep();
    }
    this.repriceHours();
    for (const item of plan.instance.items) this.repriceScarcity(item);
  }

  private unitPrice(item: Item, t: number): number {
    let price = item.unitCost;
    for (const { resource, perUnit } of item.loads) price += perUnit * this.hourPrices[resource.row + t];
    for (const part of item.parts) price += part.quantity[t] * this.partPrices[part.item.row + t];
    return price;
  }

  private priceOrders(item: Item): void {
    const { unit, order } = this.prices;
    const { starts, members } = this.plan;
    for (let t = 0; t < unit.length; t++) {
      unit[t] = this.unitPrice(item, t);
      order[t] = item.orderCost + this.inherited[item.index];
      for (const { resource, setup } of item.loads) order[t] += setup * this.hourPrices[resource.row + t];
      for (const group of item.groups) {
        let cost = group.orderCost;
        for (const { resource, setup } of group.loads) cost += setup * this.hourPrices[resource.row + t];
        const others = members[group.row + t] - Number(starts[item.row + t] > 0);
        order[t] += cost / (1 + others);
      }
    }
  }

  /** A part costs what it would to order just in time, or earlier and hold, whichever is less. */
  private priceParts(): void {
    const { partPrices, scarcity } = this;
    const { items, periods } = this.plan.instance;
    for (let index = items.length - 1; index >= 0; index--) {
      const item = items[index];
      const { row, leadTime, fixed, holdingCost } = item;
      if (item.users.length === 0) continue;
      const first = Math.max(0, fixed.indexOf(FREE));
      for (let t = 0, price = this.unitPrice(item, first); t < periods; t++) {
        const start = t - leadTime;
        if (start > first)
          price = Math.min(
            price + holdingCost,
            fixed[start] === FREE ? this.unitPrice(item, start) : Infinity,
          );
        partPrices[row + t] = price;
      }
      for (let t = periods - 1, extra = 0; t >= 0; t--) partPrices[row + t] += extra += scarcity[row + t];
    }
  }

  private setPressure(pressure: number): void {
    const { ceiling, overload } = this.prices;
    this.plan.instance.resources.forEach(({ row, hours, mostHours, overtimeCost }, index) => {
      hours.forEach((regular, t) => {
        const usesOvertime = this.hourPrices[row + t] >= overtimeCost;
        ceiling[row + t] = usesOvertime ? mostHours[t] : regular;
        overload[row + t] = pressure * (this.scales.hourCosts[index] + this.hourPrices[row + t]);
      });
    });
  }

  private repriceHours(): void {
    const { hourPrices, scales, plan } = this;
    const { gain, margin } = PARAMETERS.prices;
    plan.instance.resources.forEach(({ row, hours, mostHours, overtimeCost }, index) => {
      const usual = scales.hourCosts[index];
      hours.forEach((regular, t) => {
        const [price, load] = [hourPrices[row + t], plan.load[row + t]];
        const hasOvertime = mostHours[t] > regular;
        const target =
          price > overtimeCost || (price === overtimeCost && load > regular) ? mostHours[t] : regular;
        const excess = Math.max(-0.5, Math.min(1, (load - target * (1 - margin)) / scales.hours[index]));
        let next = Math.max(0, Math.min(DEAREST * usual, price + gain * excess * (usual + price)));
        // The price rests at the cost of overtime for as long as overtime is what the last hour takes.
        const crosses = (price - overtimeCost) * (next - overtimeCost) < 0;
        if (hasOvertime && (crosses || (price === overtimeCost && load > regular && excess < 0)))
          next = overtimeCost;
        hourPrices[row + t] = next;
      });
    });
  }

  private repriceScarcity(item: Item): void {
    const { plan, scarcity, scales } = this;
    const { row, index, leadTime, supply, demand, mayWait } = item;
    if (plan.shortage[index] === 0) return;
    const usual = scales.orderCosts[index] / Math.max(scales.rates[index], plan.shortage[index]);
    for (let t = 0, net = 0; t < supply.length; t++) {
      net += (t >= leadTime ? plan.starts[row + t - leadTime] : 0) - plan.used[row + t];
      if (supply[t] + net >= (mayWait ? 0 : demand[t]) - SLACK) continue;
      scarcity[row + t] = Math.min(DEAREST * usual, 1.5 * scarcity[row + t] + usual);
    }
  }
}
