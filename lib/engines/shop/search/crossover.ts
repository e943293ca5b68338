// Two ways to make a schedule from two others. Both give each operation a turn, and list the work by turns.
import type { Random } from "../../search/random.ts";
import { countUpTo, listByPriority, type Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { POPULATION } from "./parameters.ts";

export interface Parent {
  sequencing: Sequencing;
  /** By operation. */
  start: Float64Array;
}

/** A point on the path between the parents: each turn is a weighted mean of the operation's two starts. */
export function blend(model: ShopModel, random: Random, first: Parent, second: Parent): Sequencing {
  const { tardiness, tardyOrders, flowTime } = model.goal;
  const scatter =
    random.next() *
    (tardiness + tardyOrders + flowTime > 0 ? POPULATION.scatterForSums : POPULATION.scatterForPeaks);
  const lean = 0.3 + 0.4 * random.next();
  const shares = model.weight.map(() => Math.min(1, Math.max(0, lean + scatter * (random.next() - 0.5))));
  const donors = Array.from(shares, (share) => (random.chance(share) ? second : first));
  const turn = first.start.map((start, at) => start + shares[model.orderOf[at]] * (second.start[at] - start));
  return childOf(model, turn, (operation) => donors[model.orderOf[operation]]);
}

/** A span of time from the first parent, with the rest in the second's order. This keeps cheap changeovers. */
export function splice(model: ShopModel, random: Random, first: Parent, second: Parent): Sequencing {
  const [from, to] = [random.pick(first.start), random.pick(first.start)].sort((a, b) => a - b);
  const isInside = (operation: number): boolean =>
    first.start[operation] >= from && first.start[operation] <= to;
  const outside = second.start.filter((_, operation) => !isInside(operation)).sort();
  const gap = outside[first.start.filter((start) => start < from).length] ?? Infinity;
  const far = 1 + first.start.reduce((latest, start, at) => Math.max(latest, start, second.start[at]), 0);
  const turn = second.start.map((start, at) =>
    isInside(at) ? first.start[at] : start + (start < gap ? -far : far),
  );
  return childOf(model, turn, (operation) => (isInside(operation) ? first : second));
}

function childOf(model: ShopModel, turn: Float64Array, donorOf: (operation: number) => Parent): Sequencing {
  const operations = countUpTo(model.operationCount);
  const option = operations.map((operation) => donorOf(operation).sequencing.option[operation]);
  const notBefore = turn.map((_, operation) => donorOf(operation).sequencing.notBefore?.[operation] ?? 0);
  const priority = operations.sort((a, b) => turn[a] - turn[b]);
  return { option, list: listByPriority(model, option, priority), notBefore };
}
