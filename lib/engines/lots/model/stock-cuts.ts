// Inequalities of the (l,S) family, with backlog and with setups that carry over. The demand of a span of periods is
// met from the stock before it, or late, or by output; and output that needs a setup is worth at most the demand
// still to come, once for each time that a line is newly set up.
import type { Variable } from "../../milp/model.ts";
import { CUTS } from "../tuning.ts";
import { hasWalk, type BlockFrame } from "./frame.ts";
import type { LotModel } from "./lot-model.ts";
import { SetupNetwork } from "./setup-network.ts";

export interface Cut {
  terms: [Variable, number][];
  lower: number;
}

/** A share of a span's demand that a solution covers, and the terms that count it. Few covers become cuts. */
export interface Cover {
  sum: number;
  terms(): Cut["terms"];
}

export function valueOf(terms: Cut["terms"], values: Float64Array): number {
  return terms.reduce((sum, [variable, factor]) => sum + factor * values[variable], 0);
}

/** For each product and first period, the cuts that these values break most. */
export function findStockCuts(lotModel: LotModel, values: Float64Array, within: ReadonlySet<number>): Cut[] {
  const { instance, blocks, products, detailOf } = lotModel;
  const { lines } = instance;
  const hasWalks = blocks.every(({ index, period }) => !within.has(period) || hasWalk(detailOf(index)));
  const networks = hasWalks ? lines.map((_, line) => new SetupNetwork(lotModel, line, values)) : [];
  const cuts: Cut[] = [];
  products.forEach(({ demand, backlog }, product) => {
    for (const first of within) {
      const broken: Cover[] = [];
      let isLate = false;
      for (let last = first; last < first + CUTS.longestSpan && within.has(last); last++) {
        isLate ||= last > first && values[backlog[last - 1]] > 1e-6;
        if (demand[last] < 1e-6) continue;
        for (const tolerated of isLate ? [1e-6, Infinity] : [Infinity]) {
          const cover = coverSpan(lotModel, networks, values, { product, first, last, tolerated });
          if (cover.sum < 1 - CUTS.leastViolation) broken.push(cover);
        }
      }
      broken.sort((one, other) => one.sum - other.sum);
      for (const cover of broken.slice(0, CUTS.perStart)) cuts.push({ terms: cover.terms(), lower: 1 });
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
function coverSpan(
  { instance, blocks, products }: LotModel,
  networks: SetupNetwork[],
  values: Float64Array,
  span: Span,
): Cover {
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
  const covers: Cover[] = [];
  let sum = valueOf(terms, values);
  for (const { line, item } of instance.makers[product]) {
    if (sum >= 1) break;
    const own = blocks.slice(line * instance.periods + first, line * instance.periods + last + 1);
    const plain = cheapestCover(own, item, worth, 1 / total, values);
    const bySets = plain.sum > 0 ? networks[line]?.cover(item, first, worth, 1 / total) : undefined;
    covers.push(bySets && bySets.sum < plain.sum - CUTS.leastViolation ? bySets : plain);
    sum += covers[covers.length - 1].sum;
  }
  return { sum, terms: () => [...terms, ...covers.flatMap((cover) => cover.terms())] };
}

/** Counts each period of one line by its output or by its setup, whichever makes the sum least. */
function cheapestCover(
  blocks: BlockFrame[],
  item: number,
  worth: number[],
  perUnit: number,
  values: Float64Array,
): Cover {
  type Chain = { sum: number; terms: Cut["terms"]; before?: Chain };
  const extend = (before: Chain, ...terms: Cut["terms"]): Chain => ({
    sum: before.sum + valueOf(terms, values),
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
  const termsOf = (chain?: Chain): Cut["terms"] => (chain ? [...chain.terms, ...termsOf(chain.before)] : []);
  return { sum: best.sum, terms: () => termsOf(best) };
}
