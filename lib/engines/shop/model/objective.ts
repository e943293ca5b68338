import { LATE_TOLERANCE } from "../measures.ts";
import type { ShopModel } from "./shop-model.ts";

/** The terms of the objective that are summed over orders, for one order. */
export function orderCost(
  { goal, due, release, weight }: ShopModel,
  order: number,
  completion: number,
): number {
  const late = completion - due[order];
  const lateCost = late > 0 ? goal.tardiness * late + (late > LATE_TOLERANCE ? goal.tardyOrders : 0) : 0;
  return weight[order] * (lateCost + goal.flowTime * (completion - release[order]));
}

export function objectiveOf(
  model: ShopModel,
  completionOf: (order: number) => number,
  setupTime: number,
): number {
  let [total, makespan, maxTardiness] = [0, 0, 0];
  for (let order = 0; order < model.orderCount; order++) {
    const completion = completionOf(order);
    total += orderCost(model, order, completion);
    makespan = Math.max(makespan, completion);
    maxTardiness = Math.max(maxTardiness, completion - model.due[order]);
  }
  const { goal } = model;
  return total + goal.makespan * makespan + goal.maxTardiness * maxTardiness + goal.setupTime * setupTime;
}
