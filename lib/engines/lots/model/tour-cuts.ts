// A line is ready for an item only if it opens in, or changes over into, every set of items that holds that one.
import { sumOf } from "../../milp/model.ts";
import { hasWalk, type BlockForm, type BlockFrame } from "./frame.ts";
import type { LotModel } from "./lot-model.ts";
import type { Cut } from "./stock-cuts.ts";

const LEAST_VIOLATION = 0.02;
const NOTHING = 1e-7;

export function findTourCuts(
  { blocks, forms, detailOf }: LotModel,
  values: Float64Array,
  within: ReadonlySet<number>,
): Cut[] {
  return blocks
    .filter(({ index, period }) => within.has(period) && hasWalk(detailOf(index)))
    .flatMap((block) => findInBlock(block, forms[block.index], values));
}

function findInBlock(
  { line, opening, ready }: BlockFrame,
  { changeovers }: BlockForm,
  values: Float64Array,
): Cut[] {
  const { items } = line;
  const all = [...ready.keys()];
  // The last row is the source: the opening setup, with the first setup from none.
  const capacities = Float64Array.from(changeovers, (counts) =>
    counts.reduce((sum, count) => sum + values[count], 0),
  );
  for (const item of all) capacities[items * items + item] += values[opening[item]];
  const cuts: Cut[] = [];
  const covered = new Set<number>();
  for (const item of all.toSorted((one, other) => values[ready[other]] - values[ready[one]])) {
    const wanted = values[ready[item]] - LEAST_VIOLATION;
    const inside =
      wanted <= 0 || covered.has(item) ? undefined : findStarvedSet(capacities.slice(), items, item, wanted);
    if (!inside) continue;
    const outside = [...all, items].filter((state) => !inside.has(state));
    const entries = [...inside].flatMap((to) => [
      opening[to],
      ...outside.flatMap((from) => changeovers[from * items + to]),
    ]);
    cuts.push({ terms: [...sumOf(entries), [ready[item], -1]], lower: 0 });
    for (const other of inside) covered.add(other);
  }
  return cuts;
}

/** Sends flow from the source to `target`. If less than `wanted` arrives, returns the items on its side of the cut. */
function findStarvedSet(
  spare: Float64Array,
  items: number,
  target: number,
  wanted: number,
): Set<number> | undefined {
  for (let sent = 0; sent < wanted;) {
    const next = new Map([[target, target]]);
    for (const to of next.keys()) {
      if (next.has(items)) break;
      for (let from = 0; from <= items; from++) {
        if (!next.has(from) && spare[from * items + to] > NOTHING) next.set(from, to);
      }
    }
    if (!next.has(items)) return new Set(next.keys());
    const path: [from: number, to: number][] = [];
    for (let from = items; from !== target; from = path[path.length - 1][1])
      path.push([from, next.get(from) ?? target]);
    const amount = Math.min(...path.map(([from, to]) => spare[from * items + to]));
    for (const [from, to] of path) {
      spare[from * items + to] -= amount;
      if (from < items) spare[to * items + from] += amount;
    }
    sent += amount;
  }
  return undefined;
}
