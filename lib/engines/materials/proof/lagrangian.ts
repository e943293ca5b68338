// A bound from Lagrangian relaxation. With prices on hours, on stock that runs out and on lateness, each item becomes a
// lot-sizing problem of its own against its echelon requirement, which a recursion solves exactly.
import type { MaterialsSearch } from "../begin.ts";
import { Budget } from "../budget.ts";
import type { Group, Instance, Item } from "../instance.ts";
import { PARAMETERS } from "../parameters.ts";
import { measureScales } from "../search/scales.ts";
import { EchelonLots } from "./echelon-lots.ts";
import { arrivalOf, leastArrivals, mostOrdered } from "./limits.ts";
import { Multipliers } from "./multipliers.ts";

export function raiseBound(instance: Instance, search: MaterialsSearch, share: number, steps: number): void {
  const { firstStep, lastStep } = PARAMETERS.bound;
  const relaxation = new Relaxation(instance);
  const budget = new Budget(search, share, { mostSteps: Math.min(steps, PARAMETERS.bound.mostSteps) });
  let [taken, best] = [0, 0];
  for (let spent = 0; spent < 1; spent = budget.spent(++taken)) {
    best = Math.max(best, relaxation.solve());
    relaxation.ascend(firstStep * (lastStep / firstStep) ** spent);
  }
  // Sums of many terms of both signs are not exact to the last digit.
  search.prove(best * (1 - 1e-10));
}

/**
 * An item's lateness is by how much its arrivals trail its echelon requirement. It cannot pass its users' lateness,
 * plus its own backlog and the safety stock that it lacks: `lateness` prices that rule, and `stock` the rule that
 * stock is not negative. Each member of a group pays a share of the group's setup.
 */
class Relaxation {
  private readonly hours: Multipliers;
  private readonly stock: Multipliers;
  private readonly lateness: Multipliers;
  private readonly shares = new Map<Group, Map<Item, Float64Array>>();
  private readonly required: Float64Array;
  private readonly lots: EchelonLots[];
  /** By `item.row + period`: the priced holding of a unit from then on, and the relaxed plan. */
  private readonly holding: Float64Array;
  private readonly starts: Float64Array;

  constructor(private readonly instance: Instance) {
    const { items, periods, resources, groups } = instance;
    const scales = measureScales(instance);
    const [firm, most] = [leastArrivals(instance, "firm"), mostOrdered(instance)];
    this.required = leastArrivals(instance, "all");
    this.lots = items.map((item) => {
      const own = (list: Float64Array): Float64Array => list.subarray(item.row, item.row + periods);
      return new EchelonLots(item, own(this.required), own(firm), most[item.index]);
    });
    [this.holding, this.starts] = [new Float64Array(firm.length), new Float64Array(firm.length)];
    const unitCosts = items.map(
      ({ index, minLot }) => scales.orderCosts[index] / (Math.max(scales.rates[index], minLot) || 1),
    );
    this.hours = new Multipliers(
      periods,
      resources.map((_, index) => scales.hourCosts[index]),
    );
    this.stock = new Multipliers(
      periods,
      items.map((item) => item.holdingCost || 0.1 * unitCosts[item.index]),
    );
    this.lateness = new Multipliers(periods, unitCosts);
    this.priceLateness(unitCosts);
    for (const group of groups) {
      const equal = (): Float64Array => new Float64Array(periods).fill(1 / group.items.length);
      this.shares.set(group, new Map(group.items.map((item) => [item, equal()])));
    }
  }

  /** The bound at the current prices. It leaves their gradients for `ascend`. */
  solve(): number {
    const { items } = this.instance;
    for (const prices of [this.hours, this.stock, this.lateness]) prices.gradient.fill(0);
    for (let index = items.length - 1; index >= 0; index--) this.priceHolding(items[index]);
    let bound = 0;
    for (const item of items) bound += this.solveOrders(item) + this.solveService(item);
    return bound + this.solveOvertime();
  }

  ascend(step: number): void {
    for (const prices of [this.hours, this.stock, this.lateness]) prices.ascend(step);
    for (const [, members] of this.shares) {
      for (let t = 0; t < this.instance.periods; t++) {
        let total = 0;
        for (const [{ row }, shares] of members)
          total += shares[t] = Math.max(1e-6, shares[t] * (this.starts[row + t] > 0 ? 1 + step : 1));
        for (const shares of members.values()) shares[t] /= total;
      }
    }
  }

  /** Starts with the price of a late product shared out over its bill, by what each part costs to order and hold. */
  private priceLateness(unitCosts: number[]): void {
    const { items, periods } = this.instance;
    const rolled = [...unitCosts];
    for (const item of items.toReversed()) {
      for (const part of item.parts)
        rolled[item.index] += Math.max(...part.quantity) * rolled[part.item.index];
    }
    const factors = items.map(() => PARAMETERS.bound.firstLateness);
    for (const item of items) {
      const { index, row, mayWait, backlogCost, safetyStock, belowSafetyCost } = item;
      if (mayWait) factors[index] = Math.min(factors[index], backlogCost[0] / rolled[index]);
      if (safetyStock.some((units) => units > 0))
        factors[index] = Math.min(factors[index], belowSafetyCost / rolled[index]);
      for (const part of item.parts)
        factors[part.item.index] = Math.min(factors[part.item.index], factors[index]);
      if (!this.lots[index].isFirm)
        this.lateness.values.fill(factors[index] * rolled[index], row, row + periods);
    }
  }

  /** Lowers the price of the item's stock wherever it would pay to order without end, which would ruin the bound. */
  private priceHolding(item: Item): void {
    const { holding } = this;
    const { values } = this.stock;
    const { row, leadTime, holdingCost, fixed } = item;
    for (let t = fixed.length - 1; t >= 0; t--) {
      holding[row + t] = (t + 1 < fixed.length ? holding[row + t + 1] : 0) + holdingCost - values[row + t];
      let gain = t >= leadTime && fixed[t - leadTime] !== 0 ? -this.unitCost(item, t - leadTime) : 0;
      for (let later = t; gain > 0 && later < fixed.length; later++) {
        const cut = Math.min(gain, values[row + later]);
        values[row + later] -= cut;
        for (let held = t; held <= later && cut > 0; held++) holding[row + held] += cut;
        gain -= cut;
      }
    }
  }

  /** Of a unit that starts in period `t` and is held to the end, in place of its parts. */
  private unitCost(item: Item, t: number): number {
    const { holding, hours } = this;
    let cost = item.unitCost + holding[item.row + t + item.leadTime];
    for (const { resource, perUnit } of item.loads) cost += perUnit * hours.values[resource.row + t];
    for (const part of item.parts) cost -= part.quantity[t] * holding[part.item.row + t];
    return cost;
  }

  private solveOrders(item: Item): number {
    const { hours, stock, lateness, starts, required } = this;
    const { periods } = this.instance;
    const { row, leadTime, loads, parts } = item;
    const lots = this.lots[item.index];
    const { unitCosts, orderCosts, latePrices } = lots;
    for (let t = 0; t < periods; t++) latePrices[t] = lateness.values[row + t];
    for (let t = 0; t + leadTime < periods; t++) {
      let order = item.orderCost;
      for (const { resource, setup } of loads) order += setup * hours.values[resource.row + t];
      for (const group of item.groups) {
        const share = this.shares.get(group)!.get(item)![t];
        order += share * group.orderCost;
        for (const { resource, setup } of group.loads)
          order += share * setup * hours.values[resource.row + t];
      }
      unitCosts[t + leadTime] = this.unitCost(item, t);
      orderCosts[t + leadTime] = order;
    }
    for (const part of parts) {
      for (let t = 0, least = Infinity; t < periods; t++) {
        least = Math.min(least, part.quantity[t]);
        latePrices[arrivalOf(item, t)] -= least * lateness.values[part.item.row + t];
      }
    }

    const cost = lots.solve();
    const { arrived } = lots;
    const lateBy = (t: number): number => Math.max(0, required[row + t] - arrived[t]);
    for (let t = 0; t < periods; t++) {
      lateness.gradient[row + t] += lateBy(t);
      stock.gradient[row + t] -= arrived[t];
      const arrival = t + leadTime;
      const quantity = (starts[row + t] =
        arrival < periods ? arrived[arrival] - (arrival > 0 ? arrived[arrival - 1] : 0) : 0);
      if (quantity === 0) continue;
      for (const { resource, perUnit, setup } of loads)
        hours.gradient[resource.row + t] += perUnit * quantity + setup;
      for (const group of item.groups) {
        const share = this.shares.get(group)!.get(item)![t];
        for (const { resource, setup } of group.loads) hours.gradient[resource.row + t] += share * setup;
      }
    }
    for (const part of parts) {
      for (let t = 0, least = Infinity, taken = 0; t < periods; t++) {
        least = Math.min(least, part.quantity[t]);
        stock.gradient[part.item.row + t] += taken += part.quantity[t] * starts[row + t];
        lateness.gradient[part.item.row + t] -= least * lateBy(arrivalOf(item, t));
      }
    }
    return cost;
  }

  /** Backlog and lacking safety stock are each all or nothing, whichever is cheaper at the prices. */
  private solveService(item: Item): number {
    const { stock, lateness } = this;
    const { row, supply, demand, safetyStock, backlogCost, belowSafetyCost, holdingCost, mayWait } = item;
    let cost = 0;
    for (let t = 0; t < supply.length; t++) {
      const [stockPrice, latePrice] = [stock.values[row + t], lateness.values[row + t]];
      const owing = holdingCost - stockPrice + backlogCost[t] - latePrice;
      const owed = mayWait && owing < 0 ? demand[t] : 0;
      const lacks = belowSafetyCost - latePrice < stockPrice;
      cost += (holdingCost - stockPrice) * (supply[t] - demand[t]) + owing * owed;
      cost += safetyStock[t] * (lacks ? belowSafetyCost - latePrice : stockPrice);
      stock.gradient[row + t] += demand[t] - supply[t] - owed + (lacks ? 0 : safetyStock[t]);
      lateness.gradient[row + t] -= owed + (lacks ? safetyStock[t] : 0);
    }
    return cost;
  }

  private solveOvertime(): number {
    const { values, gradient, most } = this.hours;
    let cost = 0;
    for (const { row, hours, mostHours, overtimeCost } of this.instance.resources) {
      hours.forEach((regular, t) => {
        if (mostHours[t] === Infinity) most[row + t] = regular === Infinity ? 0 : overtimeCost;
        if (regular === Infinity) return;
        const taken = values[row + t] > overtimeCost ? mostHours[t] : regular;
        cost += overtimeCost * (taken - regular) - values[row + t] * taken;
        gradient[row + t] -= taken;
      });
    }
    return cost;
  }
}
