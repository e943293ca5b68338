import type { Instance } from "../instance.ts";
import { belowTargetCostOf } from "../problem.ts";
import type { Arc } from "./flow-basis.ts";
import { FlowSimplex } from "./flow-simplex.ts";

export const MISS_TOLERANCE = 1e-4;

/**
 * The cheapest quantities for given setups, as a flow problem: lots carry hours from a line's period to a product's
 * period, and stock and backlog carry the product through time. Closing backlog limits and the warehouse are priced
 * instead of enforced, which keeps the problem a flow and always solvable.
 */
export class Sizing {
  readonly simplex: FlowSimplex;
  /** Flows are measured in hours of the product's fastest line, so that gains stay near 1. By product. */
  readonly unit: Float64Array;
  /** The price of a unit of closing backlog beyond its limit, by product, and of a unit in stock, by period. */
  readonly shortfallPrice: Float64Array;
  readonly storagePrice: Float64Array;

  /** By period, the warehouse's room; and by node, what the arcs must bring to it. */
  readonly room: Float64Array;
  readonly balances: Float64Array;
  readonly arcs: Arc[] = [];

  /** By period, the arcs that carry stock. Stock up to a target has an arc of its own, which earns what it saves. */
  readonly stockArcs: { arc: number; product: number; cost: number }[][];
  /** The cost that does not depend on the flow: holding the closing stocks, and missing every target in full. */
  baseCost: number;

  private readonly hasWarehouse: boolean;
  private readonly limited: number[];
  private readonly firstBasis: Int32Array;
  /** By block: its lot arcs follow each other by item, and end with its idle hours where hours are shared. */
  private readonly firstArc: Int32Array;
  private constant = 0;

  /** With `sharesHours`, the lots of a block draw on its hours. In fixed timing their own bounds see to that. */
  constructor(
    readonly instance: Instance,
    private readonly sharesHours: boolean = !instance.fixed,
  ) {
    const { problem, periods, lines, blocks, makers } = instance;
    const { products } = problem;
    const productNodes = products.length * periods;
    this.unit = Float64Array.from(makers, (rates) =>
      rates.length > 0 ? Math.min(...rates.map(({ line, item }) => lines[line].hoursPerUnit[item])) : 1,
    );
    this.shortfallPrice = new Float64Array(products.length);
    this.storagePrice = new Float64Array(periods);
    this.room = Float64Array.from(problem.periods, (_, period) => instance.warehouseRoom(period));
    this.hasWarehouse = this.room.some(Number.isFinite);
    this.limited = [...products.keys()].filter((product) => products[product].maxFinalBacklog !== null);
    this.balances = new Float64Array(productNodes + (sharesHours ? blocks : 0));
    this.firstBasis = new Int32Array(this.balances.length);
    this.firstArc = new Int32Array(blocks);
    this.stockArcs = problem.periods.map(() => []);
    this.baseCost = instance.closingStockCost();
    const { arcs } = this;
    products.forEach((_, product) => this.addProduct(arcs, product));
    for (let block = 0; block < blocks; block++) this.addBlock(arcs, block, productNodes + block);
    products.forEach((_, product) => this.addTargets(arcs, product));
    this.simplex = new FlowSimplex(this.balances.length, arcs);
  }

  /** Production, holding and backlog cost, with the prices of the limits. */
  get cost(): number {
    return this.simplex.objective + this.constant;
  }

  /** What the prices of the limits add to `cost` while the limits hold: never more than 0. */
  storageCharge(): number {
    if (!this.hasWarehouse) return 0;
    return this.storagePrice.reduce(
      (sum, price, period) => sum + (price && price * this.overflow(period)),
      0,
    );
  }

  lotArc(block: number, item: number): number {
    return this.firstArc[block] + item;
  }

  /** Solves from nothing, which takes up new prices and clears accumulated round-off. */
  solveAfresh(): boolean {
    const { simplex, instance, unit } = this;
    const { products } = instance.problem;
    this.stockArcs.forEach((arcs, period) => {
      for (const { arc, product, cost } of arcs)
        simplex.cost[arc] = (cost + this.storagePrice[period]) / unit[product];
    });
    products.forEach(({ backlogCost }, product) => {
      simplex.cost[this.shortfallArc(product)] = (backlogCost + this.shortfallPrice[product]) / unit[product];
    });
    const credit = this.storagePrice.reduce(
      (sum, price, period) => sum + (price && price * this.room[period]),
      0,
    );
    this.constant = this.baseCost - credit;
    simplex.restart(this.balances, this.firstBasis);
    const solved = simplex.solve(Infinity, 20 * simplex.flow.length);
    simplex.commit();
    return solved;
  }

  /** The units of closing backlog beyond the product's limit. */
  shortfall(product: number): number {
    return this.simplex.flow[this.shortfallArc(product)] / this.unit[product];
  }

  /** The units in stock beyond the warehouse's room; negative when there is room to spare. */
  overflow(period: number): number {
    let stock = 0;
    for (const { arc, product } of this.stockArcs[period])
      stock += this.simplex.flow[arc] / this.unit[product];
    return stock - this.room[period];
  }

  overflows(): boolean {
    return this.hasWarehouse && this.room.some((_, period) => this.overflow(period) > MISS_TOLERANCE / 100);
  }

  /** The units by which the priced limits are broken in all; 0 when they hold. */
  miss(): number {
    let miss = 0;
    for (const product of this.limited) miss += this.shortfall(product);
    for (let period = 0; this.hasWarehouse && period < this.room.length; period++) {
      miss += Math.max(0, this.overflow(period));
    }
    return miss > MISS_TOLERANCE ? miss : 0;
  }

  shortfallArc(product: number): number {
    return (product + 1) * (2 * this.instance.periods + 1) - 1;
  }

  private addProduct(arcs: Arc[], product: number): void {
    const { periods, needs, problem } = this.instance;
    const { holdingCost, backlogCost, maxFinalBacklog } = problem.products[product];
    const unit = this.unit[product];
    for (let period = 0; period < periods; period++) {
      const tail = product * periods + period;
      const last = period === periods - 1;
      const head = last ? undefined : tail + 1;
      const upper = last ? (maxFinalBacklog ?? Infinity) * unit : Infinity;
      this.balances[tail] = needs[product][period] * unit;
      this.firstBasis[tail] = arcs.length;
      this.stockArcs[period].push({ arc: arcs.length, product, cost: holdingCost });
      arcs.push(
        { tail, tailFactor: -1, head, headFactor: last ? 0 : 1, cost: 0, upper: Infinity },
        { tail, tailFactor: 1, head, headFactor: last ? 0 : -1, cost: backlogCost / unit, upper },
      );
    }
    const tail = (product + 1) * periods - 1;
    arcs.push({ tail, tailFactor: 1, cost: 0, upper: maxFinalBacklog === null ? 0 : Infinity });
  }

  private addTargets(arcs: Arc[], product: number): void {
    const { targets, problem } = this.instance;
    const price = belowTargetCostOf(problem.products[product]);
    targets[product].forEach((target, period) => {
      if (target === 0) return;
      const stock = this.stockArcs[period][product];
      this.stockArcs[period].push({ arc: arcs.length, product, cost: stock.cost - price });
      arcs.push({ ...arcs[stock.arc], upper: target * this.unit[product] });
      this.baseCost += price * target;
    });
  }

  private addBlock(arcs: Arc[], block: number, node: number): void {
    const { instance, sharesHours } = this;
    const { periods, lines } = instance;
    const line = lines[Math.floor(block / periods)];
    const period = block % periods;
    this.firstArc[block] = arcs.length;
    line.product.forEach((product, item) => {
      const unit = this.unit[product];
      const hours = sharesHours ? { head: node, headFactor: line.hoursPerUnit[item] / unit } : {};
      arcs.push({
        tail: product * periods + period,
        tailFactor: 1,
        ...hours,
        cost: line.unitCost[item] / unit,
        upper: 0,
      });
    });
    if (!sharesHours) return;
    this.balances[node] = instance.periodHours(line, period);
    this.firstBasis[node] = arcs.length;
    arcs.push({ tail: node, tailFactor: 1, cost: 0, upper: Infinity });
  }
}
