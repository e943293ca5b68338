// A minimum lot leaves stock behind: whatever of it the demand since has not taken, unless it went to a backlog.
import type { Frame } from "./frame.ts";
import { valueOf, type Cut } from "./stock-cuts.ts";
import { CUTS } from "../tuning.ts";

/** For each product and period, the floor on its stock that these values break most, if any. */
export function findMinimumLotCuts(
  { instance, products, blocks }: Frame,
  values: Float64Array,
  within: ReadonlySet<number>,
): Cut[] {
  const { lines, periods, makers } = instance;
  const cuts: Cut[] = [];
  products.forEach(({ demand, stock, backlog }, product) => {
    const scale = Math.max(0, ...makers[product].map(({ line, item }) => lines[line].minLot[item]));
    for (const last of scale > 0 ? within : []) {
      const terms: Cut["terms"] = [[stock[last], 1 / scale]];
      for (let period = last, due = 0; period >= Math.max(0, last - CUTS.longestSpan); period--) {
        due += demand[period];
        const own: Cut["terms"] = period > 0 ? [[backlog[period - 1], 1 / scale]] : [];
        for (const { line, item } of makers[product]) {
          const { output, ready, arrivals } = blocks[line * periods + period];
          const byLots: Cut["terms"] = [
            [arrivals[item], -Math.max(0, lines[line].minLot[item] - due) / scale],
          ];
          const byOutput: Cut["terms"] = [
            [output[item], -1 / scale],
            [ready[item], due / scale],
          ];
          own.push(...(valueOf(byOutput, values) < valueOf(byLots, values) ? byOutput : byLots));
        }
        if (valueOf(own, values) <= 0) terms.push(...own);
      }
      if (valueOf(terms, values) < -CUTS.leastViolation) cuts.push({ terms, lower: 0 });
    }
  });
  return cuts;
}
