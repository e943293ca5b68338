// Between a sequencing and the values of the model's variables.
import type { Variable } from "../../milp/model.ts";
import type { Anchor } from "../model/anchor.ts";
import { countUpTo, listByPriority, type Sequencing } from "../model/sequencing.ts";
import { NONE } from "../model/shop-model.ts";
import type { ShopMilp } from "./variables.ts";

/** Only the decisions are read; the times are worked out again, free of the solver's round-off. */
export function toSequencing(
  { shop, chosen, turn, moved }: ShopMilp,
  values: Float64Array,
  anchor?: Anchor,
): Sequencing {
  const option = new Int32Array(shop.operationCount);
  chosen.forEach((variable, index) => values[variable] > 0.5 && (option[shop.operationOf[index]] = index));
  const priority = countUpTo(shop.operationCount).sort((a, b) => values[turn[a]] - values[turn[b]]);
  const notBefore = anchor?.start.map((start, operation) =>
    values[moved.get(operation) ?? NONE] < 0.5 ? start : 0,
  );
  return { option, list: listByPriority(shop, option, priority), notBefore };
}

/** The solver completes these with the times. */
export function toValues(milp: ShopMilp, { list, option }: Sequencing): [Variable, number][] {
  const { shop, chosen, precedences, successions } = milp;
  const rank = new Int32Array(list.length);
  const lastOn = new Int32Array(shop.machineCount).fill(NONE);
  const before = new Map<number, number>();
  list.forEach((operation, at) => {
    const machine = shop.machineOf[option[operation]];
    rank[operation] = at;
    before.set(option[operation], lastOn[machine]);
    lastOn[machine] = option[operation];
  });
  const value = (variable: Variable, isSet: boolean): [Variable, number] => [variable, Number(isSet)];
  return [
    ...chosen.map((variable, index) => value(variable, before.has(index))),
    ...precedences.map(({ first, second, variable }) => value(variable, rank[first] < rank[second])),
    ...successions.map(({ from, to, variable }) => value(variable, before.get(to) === from)),
  ];
}
