// One item's lot sizes with no limit on a lot, where falling behind a requirement has a price.
import type { Item } from "../instance.ts";

/** The lists are by the period of arrival. Some cheapest plan always stands at 0, a requirement, or the most. */
export class EchelonLots {
  readonly unitCosts: Float64Array;
  readonly orderCosts: Float64Array;
  readonly latePrices: Float64Array;
  /** The answer: what has arrived by each period. */
  readonly arrived: Float64Array;
  /** Whether it may never fall behind. */
  readonly isFirm: boolean;
  private readonly levels: Float64Array;
  /** By period: the lowest level allowed. */
  private readonly lowest: Int32Array;

  constructor(
    private readonly item: Item,
    private readonly required: Float64Array,
    firm: Float64Array,
    most: number,
  ) {
    const blank = (): Float64Array => new Float64Array(required.length);
    [this.unitCosts, this.orderCosts, this.latePrices, this.arrived] = [blank(), blank(), blank(), blank()];
    this.levels = Float64Array.from(new Set([0, ...required, Math.max(most, ...required)])).sort();
    const isHeld = (units: number, t: number): boolean => firm[t] >= units && (units > 1e-3 || units === 0);
    this.lowest = Int32Array.from(required, (units, t) =>
      isHeld(units, t) ? this.levels.indexOf(units) : 0,
    );
    this.isFirm = required.every(isHeld);
  }

  solve(): number {
    const { item, levels, lowest, required, unitCosts, orderCosts, latePrices, arrived } = this;
    const [periods, count] = [arrived.length, levels.length];
    const { costs, sources } = scratchFor(periods, count);
    costs.fill(Infinity, 0, count)[0] = 0;
    let floor = 0;
    for (let t = 0; t < periods; t++) {
      const unit = unitCosts[t];
      const order = t >= item.leadTime && item.fixed[t - item.leadTime] !== 0 ? orderCosts[t] : Infinity;
      const [need, price] = [required[t], latePrices[t]];
      let cheapest = Infinity;
      let source = 0;
      for (let level = floor; level < count; level++) {
        const units = levels[level];
        const staying = costs[level];
        const ordering = cheapest + order + unit * units;
        sources[t * count + level] = ordering < staying ? source : level;
        costs[level] =
          (ordering < staying ? ordering : staying) + (units < need ? price * (need - units) : 0);
        if (staying - unit * units < cheapest) {
          cheapest = staying - unit * units;
          source = level;
        }
      }
      floor = Math.max(floor, lowest[t]);
    }
    let level = floor;
    for (let other = floor; other < count; other++) if (costs[other] < costs[level]) level = other;
    const cost = costs[level];
    for (let t = periods - 1; t >= 0; t--) {
      arrived[t] = levels[level];
      level = sources[t * count + level];
    }
    return cost;
  }
}

let scratch = { costs: new Float64Array(0), sources: new Uint16Array(0) };

function scratchFor(periods: number, count: number): typeof scratch {
  if (scratch.costs.length < count || scratch.sources.length < periods * count) {
    scratch = { costs: new Float64Array(periods + 2), sources: new Uint16Array(periods * (periods + 2)) };
  }
  return scratch;
}
