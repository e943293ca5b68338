// Inequalities of the (l,S) family, with backlog and with setups that carry over. The demand of a span of periods is
// met from the stock before it, or late, or by output; and output that needs a setup is worth at most the demand
// still to come, once for each time that a line is newly set up.
import type { Variable } from "../../milp/model.ts";
import type { BlockFrame, Frame } from "./frame.ts";

export interface Cut {
  terms: [Variable, number][];
  lower: number;
}

const LONGEST_SPAN = 12;
const LEAST_VIOLATION = 1e-3;

/** For each product and first period, the cut that these values break most, if any. */
export function findStockCuts(frame: Frame, values: Float64Array): Cut[] {
  const { periods } = frame.instance;
  const cuts: Cut[] = [];
  frame.products.forEach(({ demand }, product) => {
    for (let first = 0; first < periods; first++) {
      let worst: Cut | undefined;
      let most = LEAST_VIOLATION;
      for (let last = first; last < Math.min(periods, first + LONGEST_SPAN); last++) {
        if (demand[last] < 1e-6) continue;
        for (const tolerated of [1e-6, Infinity]) {
          const cut = coverSpan(frame, values, { product, first, last, tolerated });
          const violation = cut.terms.reduce(
            (left, [variable, factor]) => left - factor * values[variable],
            1,
          );
          if (violation > most) [worst, most] = [cut, violation];
        }
      }
      if (worst) cuts.push(worst);
    }
  });
  return cuts;
}

interface Span {
  product: number;
  first: number;
  last: number;
  /** Backlog within the span is counted where it is at most this, which lowers the worth of later setups. */
  tolerated: number;
}

/** The cut for a span, in shares of its demand. */
function coverSpan({ instance, blocks, products }: Frame, values: Float64Array, span: Span): Cut {
  const { product, first, last, tolerated } = span;
  const { demand, stock, backlog } = products[product];
  const total = demand.slice(first, last + 1).reduce((sum, units) => sum + units);
  const terms: Cut["terms"] = first > 0 ? [[stock[first - 1], 1 / total]] : [];
  const worth: number[] = [];
  for (let period = first, passed = 0, share = 1; period <= last; period++) {
    worth.push(share);
    passed += demand[period];
    if (period < last && values[backlog[period]] > tolerated) continue;
    terms.push([backlog[period], 1 / total]);
    share = 1 - passed / total;
  }
  for (const { line, item } of instance.makers[product]) {
    const own = blocks.slice(line * instance.periods + first, line * instance.periods + last + 1);
    terms.push(...cheapestCover(own, item, worth, 1 / total, values));
  }
  return { terms, lower: 1 };
}

/** Counts each period of one line by its output or by its setup, whichever makes the sum least. */
function cheapestCover(
  blocks: BlockFrame[],
  item: number,
  worth: number[],
  perUnit: number,
  values: Float64Array,
): Cut["terms"] {
  type Chain = { sum: number; terms: Cut["terms"]; before?: Chain };
  const extend = (before: Chain, ...terms: Cut["terms"]): Chain => ({
    sum: terms.reduce((sum, [variable, factor]) => sum + factor * values[variable], before.sum),
    terms,
    before,
  });
  const lesser = (one: Chain, other: Chain): Chain => (one.sum <= other.sum ? one : other);
  let best: Chain = { sum: 0, terms: [] };
  let bySetup: Chain = { sum: Infinity, terms: [] };
  blocks.forEach(({ output, ready, opening }, step) => {
    const setUp: [Variable, number] = [ready[item], worth[step]];
    bySetup = lesser(extend(bySetup, setUp, [opening[item], -worth[step]]), extend(best, setUp));
    best = lesser(bySetup, extend(best, [output[item], perUnit]));
  });
  const terms: Cut["terms"] = [];
  for (let chain: Chain | undefined = best; chain; chain = chain.before) terms.push(...chain.terms);
  return terms;
}
