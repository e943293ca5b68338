// A bound by Lagrangian decomposition. Each product and each line is planned by itself, exactly, at prices on what
// ties them together. At any prices the sum is a bound, and a bundle method looks for those that make it highest.
import { sum } from "../../figures.ts";
import type { Search } from "../../search/search.ts";
import type { Instance } from "../instance.ts";
import type { LotDecisions } from "../plan.ts";
import { DECOMPOSITION } from "../tuning.ts";
import { Bundle, type Usage } from "./bundle.ts";
import { Curves } from "./curves.ts";
import { findFamilies } from "./families.ts";
import { LinePlan } from "./line-plan.ts";
import { Links } from "./links.ts";
import { ProductPlan } from "./product-plan.ts";

/** Keeps round-off in the curves from lifting the bound. */
const MARGIN = 1e-5;

/** Raises the bound until it stops rising or time is up. Returns false if the problem is not one for this method. */
export function proveByDecomposing(
  instance: Instance,
  search: Search<LotDecisions>,
  isUp: () => boolean,
): boolean {
  const best = search.best();
  const arcs = instance.periods * instance.slots * sum(instance.lines.map(({ items }) => (items + 1) ** 2));
  if (instance.fixed || !best || arcs > DECOMPOSITION.mostArcs) return false;
  const decomposition = new Decomposition(instance, best.decisions, best.objective);
  for (;;) {
    const from = decomposition.bound;
    for (let step = 0; step < DECOMPOSITION.patience && !isUp(); step++) {
      decomposition.step();
      search.prove(decomposition.bound);
    }
    const gap = (search.best() ?? best).objective - from;
    if (isUp() || !(decomposition.bound - from > DECOMPOSITION.leastGain * Math.abs(gap))) return true;
  }
}

/** For flexible timing. Pins, frozen periods and minimum runs are left aside, which only lowers the bound. */
export class Decomposition {
  private readonly lines: LinePlan[];
  private readonly products: ProductPlan[];
  private readonly curves = new Curves();
  private readonly bundle: Bundle;
  private value: number;
  /** How far prices move for each unit of a link that is overused. */
  private reach: number;

  /** A valid plan tells which lines matter most to each product, and its cost sets the length of the first step. */
  constructor(
    private readonly instance: Instance,
    plan: LotDecisions,
    cost: number,
  ) {
    const links = new Links(instance);
    const made = instance.lines.map(({ items }) => new Float64Array(items));
    for (const { line, item, quantity } of instance.place(plan.lots).flat()) made[line][item] += quantity;
    const families = instance.lines.map(findFamilies);
    this.lines = instance.lines.map((_, line) => new LinePlan(instance, links, line, families[line]));
    this.products = instance.makers.map((makers, product) => {
      const byUse = makers.toSorted((one, other) => made[other.line][other.item] - made[one.line][one.item]);
      return new ProductPlan(
        instance,
        links,
        product,
        byUse.map((maker) => ({ ...maker, family: families[maker.line][maker.item] })),
      );
    });
    this.bundle = new Bundle(this.lines.length + this.products.length, links.supply);
    this.value = this.planAll();
    this.reach = Math.max(cost - this.value, 1e-9) / instance.blocks;
  }

  get bound(): number {
    return this.value - MARGIN * Math.abs(this.value);
  }

  /** Tries one more set of prices. */
  step(): void {
    const { bundle } = this;
    // Lines are quick to plan, so their plans are renewed several times for each time that the products' are.
    for (let round = 0; round < DECOMPOSITION.lineRounds; round++) {
      if (round > 0) this.planLines();
      bundle.movePrices(this.reach, DECOMPOSITION.sweeps);
    }
    bundle.forgetIdlePlans(DECOMPOSITION.idleRounds);
    const promised = this.instance.closingStockCost() + bundle.promise() - this.value;
    const gain = this.planAll() - this.value;
    if (gain > 0) {
      this.value += gain;
      bundle.recentre();
    }
    this.reach *=
      gain > DECOMPOSITION.goodStep * promised && gain > 0
        ? DECOMPOSITION.grow
        : gain > 0
          ? 1
          : DECOMPOSITION.shrink;
  }

  private planLines(): number {
    return this.lines.reduce(
      (total, line, part) => total + this.plan(part, (usage) => line.solve(this.bundle.prices, usage)),
      0,
    );
  }

  private planAll(): number {
    const { bundle, curves, lines } = this;
    return this.products.reduce(
      (total, product, index) =>
        total + this.plan(lines.length + index, (usage) => product.solve(curves, bundle.prices, usage)),
      this.instance.closingStockCost() - bundle.supplyValue() + this.planLines(),
    );
  }

  private plan(part: number, solve: (usage: Usage) => number): number {
    const usage: Usage = new Map();
    const value = solve(usage);
    this.bundle.add(part, value, usage);
    return value;
  }
}
