import type { Instance } from "../instance.ts";
import type { Sizing } from "./sizing.ts";

/** Keeps the prices of the closing backlog limits and of the warehouse just high enough for the limits to hold. */
export class LimitPrices {
  private readonly leastShortfallPrice: number;
  private readonly leastStoragePrice: number;
  /** One ceiling for all, so that where no plan exists a unit missed counts the same everywhere. */
  readonly ceiling: number;

  constructor(
    private readonly sizing: Sizing,
    { problem, lines }: Instance,
    typicalCost: number,
  ) {
    const mostOf = (values: Iterable<number>): number =>
      [...values].reduce((most, value) => Math.max(most, value), 0);
    const unitCost = mostOf(lines.map((line) => mostOf(line.unitCost)));
    const holdingCost = mostOf(problem.products.map((product) => product.holdingCost));
    const backlogCost = mostOf(problem.products.map((product) => product.backlogCost));
    const perUnit = unitCost + holdingCost * problem.periods.length + backlogCost || typicalCost;
    this.leastShortfallPrice = 2 * perUnit;
    this.leastStoragePrice = 0.02 * (holdingCost || perUnit);
    this.ceiling = 1000 * perUnit + 100 * typicalCost;
    sizing.shortfallPrice.fill(this.leastShortfallPrice);
  }

  /** Runs `work` with closing backlog beyond its limit priced at the ceiling. */
  withStrictLimits<Result>(work: () => Result): Result {
    const { sizing } = this;
    const prices = sizing.shortfallPrice.slice();
    sizing.shortfallPrice.fill(this.ceiling);
    sizing.solveAfresh();
    const result = work();
    sizing.shortfallPrice.set(prices);
    sizing.solveAfresh();
    return result;
  }

  /** Raises the price of each limit that is broken now, and eases the others. The sizing must then start afresh. */
  adjust(): void {
    const { sizing, ceiling } = this;
    const { shortfallPrice, storagePrice } = sizing;
    shortfallPrice.forEach((price, product) => {
      const next = sizing.shortfall(product) > 1e-6 ? 3 * price : 0.97 * price;
      shortfallPrice[product] = Math.min(ceiling, Math.max(this.leastShortfallPrice, next));
    });
    storagePrice.forEach((price, period) => {
      if (sizing.overflow(period) > 1e-6)
        storagePrice[period] = Math.min(ceiling, 1.2 * price + this.leastStoragePrice);
      else storagePrice[period] = price > this.leastStoragePrice / 4 ? 0.9 * price : 0;
    });
  }
}
