// The ways to split a model's choices for relax-and-fix.
import { sum } from "../../figures.ts";
import type { Variable } from "../../milp/model.ts";
import type { Instance } from "../instance.ts";
import type { RelaxAndFixParameters } from "../methods/parameters.ts";
import type { LotModel } from "./lot-model.ts";

/** The choices of one period, one product or one machine. */
export interface Group {
  name: string;
  parts: { block: number; item: number }[];
}

/** In the order in which they are fixed: the products with the dearest backlog first, and the machines with fewest products. */
export function splitIntoGroups(instance: Instance, by: RelaxAndFixParameters["blocks"]): Group[] {
  const { problem, periods, lines, needs } = instance;
  const parts = lines.flatMap(({ product: products }, line) =>
    problem.periods.flatMap((_, period) =>
      Array.from(products, (product, item) => ({
        block: line * periods + period,
        item,
        period,
        product,
        machine: line,
      })),
    ),
  );
  const key = by === "forward" || by === "backward" ? "period" : by;
  const rank = (index: number): number => {
    if (by === "product") return -problem.products[index].backlogCost * sum(needs[index]);
    if (by === "machine") return lines[index].items;
    return by === "forward" ? index : -index;
  };
  const groups = problem[`${key}s`].map(({ id }, index) => ({
    name: id,
    rank: rank(index),
    parts: [] as Group["parts"],
  }));
  for (const part of parts) groups[part[key]].parts.push(part);
  return groups.sort((one, other) => one.rank - other.rank);
}

export function choicesOf({ blocks, forms }: LotModel, { parts }: Pick<Group, "parts">): Variable[] {
  return parts.flatMap(({ block, item }) => [
    blocks[block].opening[item],
    blocks[block].closing[item],
    ...forms[block].choices[item],
  ]);
}

export function blocksOf(groups: Group[]): Set<number> {
  return new Set(groups.flatMap((group) => group.parts.map((part) => part.block)));
}
