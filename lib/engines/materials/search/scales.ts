// The usual sizes of things in a problem, which let one set of tuning numbers serve all problems.
import { mean } from "../../figures.ts";
import type { Instance } from "../instance.ts";
import { leastArrivals } from "../proof/limits.ts";

export interface Scales {
  /** By item: its net requirement in an average period. */
  rates: Float64Array;
  /** By item: what a usual order costs to place and hold. */
  orderCosts: Float64Array;
  /** By resource: its hours in an average period, and about what it costs to do one of them a period early. */
  hours: Float64Array;
  hourCosts: Float64Array;
}

export function measureScales(instance: Instance): Scales {
  const { items, resources, periods } = instance;
  const least = leastArrivals(instance, "all");
  const rates = Float64Array.from(
    items,
    ({ row }) => Math.max(...least.subarray(row, row + periods)) / periods,
  );
  const orderCosts = Float64Array.from(items, ({ index, orderCost, holdingCost, minLot, groups }) => {
    const shared = groups.reduce((total, group) => total + group.orderCost / group.items.length, 0);
    return orderCost + shared + holdingCost * Math.max(rates[index], minLot);
  });
  const usual = mean(orderCosts) || 1;
  orderCosts.forEach((cost, index) => (orderCosts[index] = Math.max(cost, 1e-3 * usual)));
  const [hours, hourCosts] = [new Float64Array(resources.length), new Float64Array(resources.length)];
  resources.forEach((resource, index) => {
    let [work, cost] = [0, 0];
    for (const item of resource.items) {
      for (const load of item.loads)
        if (load.resource === resource) work += load.perUnit * rates[item.index] + load.setup;
      cost += item.holdingCost * rates[item.index] + 0.1 * orderCosts[item.index];
    }
    hours[index] = mean(resource.hours.filter(Number.isFinite)) || work || 1;
    hourCosts[index] = cost / (work || hours[index]);
  });
  return { rates, orderCosts, hours, hourCosts };
}
