// A proven lower bound on the objective: the sum of a bound on each of its terms.
import { LATE_TOLERANCE } from "../measures.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { unitsOverTime } from "../problem.ts";
import { boundLoads } from "./load-bound.ts";
import type { Pool } from "./pool.ts";
import { poolsOf } from "./pools.ts";
import { routeTimes, type RouteTimes } from "./route-times.ts";
import { boundSums } from "./sum-bound.ts";

export function lowerBound(model: ShopModel): number {
  const { goal, due } = model;
  const routes = routeTimes(model);
  const pools = poolsOf(model, routes);
  const tighten = hasWholeTimes(model) ? (minutes: number): number => Math.ceil(minutes - 1e-6) : Number;
  const term = (weight: number, bound: () => number): number => (weight > 0 ? weight * bound() : 0);
  return (
    boundSums(model, routes, pools) +
    term(goal.makespan, () => tighten(boundMakespan(model, routes, pools))) +
    term(goal.maxTardiness, () => tighten(boundLatest(model, routes, pools, (order) => due[order]))) +
    term(goal.tardyOrders, () => surelyLateWeight(model, routes)) +
    term(goal.setupTime, () => boundSetups(model))
  );
}

function boundMakespan(model: ShopModel, routes: RouteTimes, pools: readonly Pool[]): number {
  const byPools = boundLatest(model, { ...routes, tail: routes.tailOfAll }, pools, () => 0);
  return model.hasAlternatives ? Math.max(byPools, boundLoads(model).bound) : byPools;
}

/** Bounds the most by which an order passes its target. Jackson's rule solves this for each pool. */
function boundLatest(
  model: ShopModel,
  { earliestEnd, tail }: RouteTimes,
  pools: readonly Pool[],
  targetOf: (order: number) => number,
): number {
  let bound = 0;
  for (let order = 0; order < model.orderCount; order++) {
    bound = Math.max(bound, earliestEnd[model.lastStep(order)] - targetOf(order));
  }
  for (const pool of pools) {
    const urgency = Float64Array.from(pool.operations, (step) => tail[step] - targetOf(model.orderOf[step]));
    pool.run(urgency);
    pool.end.forEach((end, piece) => (bound = Math.max(bound, end + urgency[piece])));
  }
  return bound;
}

function surelyLateWeight(model: ShopModel, { earliestEnd }: RouteTimes): number {
  const isLate = (order: number): boolean =>
    earliestEnd[model.lastStep(order)] - model.due[order] > LATE_TOLERANCE;
  return model.weight.reduce((total, weight, order) => total + (isLate(order) ? weight : 0), 0);
}

/** Every operation needs its least setup, and on each machine each family must be changed over to once. */
function boundSetups(model: ShopModel): number {
  const { setups, problem } = model;
  const families = problem.orders.flatMap((order) => order.operations.map(({ family }) => family));
  let bound = 0;
  for (let operation = 0; operation < model.operationCount; operation++) {
    bound += Math.min(...model.optionsOf(operation).map((option) => setups.least[option]));
  }
  if (model.hasAlternatives) return bound;
  for (const options of model.optionsOn.filter((_, machine) => !model.isUnlimited[machine])) {
    const samples = [...new Map(options.map((option) => [families[option], option])).values()];
    const entry = new Map<string | undefined, number>();
    for (const option of options) {
      const family = families[option];
      let setup = setups.between(NONE, option);
      for (const other of samples)
        if (families[other] !== family) setup = Math.min(setup, setups.between(other, option));
      entry.set(family, Math.min(entry.get(family) ?? Infinity, setup - setups.least[option]));
    }
    for (const extra of entry.values()) bound += extra;
  }
  return bound;
}

/** Whether every time in a schedule without needless waiting is a whole number. */
function hasWholeTimes({ problem, hasOverlap, resources }: ShopModel): boolean {
  const whole = (values: (number | undefined)[]): boolean =>
    values.every((value) => Number.isInteger(value ?? 0));
  return (
    !hasOverlap &&
    resources.every((resource) =>
      whole([...resource.closed.flat(), ...unitsOverTime(resource).map(([from]) => from)]),
    ) &&
    problem.machines.every(({ availableFrom, closed, changeovers = {} }) =>
      whole([availableFrom, ...closed.flat(), ...Object.values(changeovers).flatMap(Object.values)]),
    ) &&
    problem.orders.every(
      ({ release, due, operations }) =>
        whole([release, due]) &&
        operations.every((step) =>
          whole([
            step.pin?.start,
            step.release,
            step.wait,
            ...step.options.flatMap(({ minutes, setup }) => [minutes, setup]),
          ]),
        ),
    )
  );
}
