// A problem in indices and typed arrays, as the methods read it. Everything here counts from 0.
import { at } from "../fields.ts";
import { applicableLots, lastPlannedPeriod } from "./count-moves.ts";
import type { Lot, LotDecisions } from "./plan.ts";
import { bucketCount, type LotMachine, type LotProblem } from "./problem.ts";

/** A machine. Its "items" are the products that it makes, by their place in its own list. */
export interface Line {
  id: string;
  items: number;
  /** By item. */
  product: Int32Array;
  hoursPerUnit: Float64Array;
  unitCost: Float64Array;
  minLot: Float64Array;
  minRun: Float64Array;
  hasMinRuns: boolean;
  crews: Float64Array;
  /** At `from * items + to`. The extra last row, `from = items`, is the free first setup from none. */
  changeoverHours: Float64Array;
  changeoverCost: Float64Array;
  /** An item, or `items` for none. */
  initialSetup: number;
  /** By bucket. */
  hours: Float64Array;
  runsFromStart: boolean;
  frozenPeriods: number;
  /** The item of each product that the machine makes. */
  itemOf: Map<number, number>;
}

export interface PlacedLot {
  line: number;
  period: number;
  slot: number;
  item: number;
  quantity: number;
}

export interface Stability {
  baseline?: LotDecisions;
  stability: number;
}

/** A block is one line in one period, numbered `line * periods + period`. */
export class Instance {
  readonly fixed: boolean;
  readonly periods: number;
  readonly slots: number;
  readonly blocks: number;
  readonly lines: Line[];
  /** For each product, the lines that make it. */
  readonly makers: { line: number; item: number }[][];
  /** By product and period: demand, less opening stock in the first, plus the closing target in the last. */
  readonly needs: Float64Array[];
  /** By product and period: the target stock, less the `finalStock` that the last period holds anyway. */
  readonly targets: Float64Array[];
  /** By block, in slot order. */
  readonly pins: PlacedLot[][];
  readonly baseline: PlacedLot[][];
  /** The price of a move, and the leading periods in which moves are priced. */
  readonly stability: number;
  readonly stablePeriods: number;

  private readonly productIndex: Map<string, number>;

  constructor(
    readonly problem: LotProblem,
    { baseline, stability }: Stability = { stability: 0 },
  ) {
    this.fixed = problem.timing === "fixed";
    this.periods = problem.periods.length;
    this.slots = problem.slotsPerPeriod;
    this.blocks = problem.machines.length * this.periods;
    this.productIndex = new Map(problem.products.map(({ id }, product) => [id, product]));
    this.lines = problem.machines.map((machine) => this.readLine(machine));
    this.makers = problem.products.map(() => []);
    this.lines.forEach(({ product: products }, line) => {
      products.forEach((product, item) => this.makers[product].push({ line, item }));
    });
    this.needs = problem.products.map((product) => {
      const needs = Float64Array.from(problem.periods, (_, period) => at(product.demand, period));
      needs[0] += product.initialBacklog - product.initialStock - (product.inProcess ?? 0);
      needs[this.periods - 1] += product.finalStock;
      return needs;
    });
    this.targets = problem.products.map(({ targetStock = 0, finalStock }) =>
      Float64Array.from(problem.periods, (_, period) =>
        Math.max(0, at(targetStock, period) - (period === this.periods - 1 ? finalStock : 0)),
      ),
    );
    const priced = stability > 0 && baseline ? applicableLots(problem, baseline.lots) : [];
    this.pins = this.place(problem.pinnedLots ?? []);
    this.baseline = this.place(priced);
    this.stability = stability;
    this.stablePeriods = lastPlannedPeriod(priced);
  }

  /** Sorts a plan's lots into blocks. Lots with no place in the problem, or in a slot already taken, are dropped. */
  place(lots: Lot[]): PlacedLot[][] {
    const lineIndex = new Map(this.lines.map(({ id }, line) => [id, line]));
    const blocks = Array.from({ length: this.blocks }, (): PlacedLot[] => []);
    for (const lot of applicableLots(this.problem, lots).sort((one, other) => one.slot - other.slot)) {
      const line = lineIndex.get(lot.machine) ?? 0;
      const item = this.lines[line].itemOf.get(this.productIndex.get(lot.product) ?? 0) ?? 0;
      const placed = { line, period: lot.period - 1, slot: lot.slot - 1, item, quantity: lot.quantity };
      const block = blocks[line * this.periods + placed.period];
      if (block.at(-1)?.slot !== placed.slot) block.push(placed);
    }
    return blocks;
  }

  /** The plan that runs these lots, given in running order. */
  decisions(lots: PlacedLot[]): LotDecisions {
    const taken = new Int32Array(this.blocks);
    const decisions: LotDecisions = { lots: [] };
    for (const { line, period, slot, item, quantity } of lots) {
      const block = line * this.periods + period;
      const holdsSlots = this.fixed || this.pins[block].length + this.baseline[block].length > 0;
      decisions.lots.push({
        machine: this.lines[line].id,
        period: period + 1,
        // Flexible slots are only an order, so they leave no gaps unless a lot is held in its slot.
        slot: holdsSlots ? slot + 1 : ++taken[block],
        product: this.problem.machines[line].products[item].id,
        quantity: Math.max(0, Number(quantity.toPrecision(12))),
      });
    }
    return decisions;
  }

  /** A line's hours in a whole period. */
  periodHours(line: Line, period: number): number {
    if (!this.fixed) return line.hours[period];
    return line.hours
      .subarray(period * this.slots, (period + 1) * this.slots)
      .reduce((sum, hours) => sum + hours);
  }

  /** The holding cost of the closing targets, which every plan pays. */
  closingStockCost(): number {
    return this.problem.products.reduce((sum, product) => sum + product.holdingCost * product.finalStock, 0);
  }

  /** The room in the warehouse at the end of a period, once the closing targets are in. */
  warehouseRoom(period: number): number {
    const { warehouse, products } = this.problem;
    const targets =
      period === this.periods - 1 ? products.reduce((sum, product) => sum + product.finalStock, 0) : 0;
    return at(warehouse, period) - targets;
  }

  private readLine(machine: LotMachine): Line {
    const { problem } = this;
    const rates = machine.products;
    const items = rates.length;
    const product = Int32Array.from(rates, (rate) => this.productIndex.get(rate.id) ?? 0);
    const flatten = (matrix: number[][] | undefined): Float64Array => {
      const flat = new Float64Array((items + 1) * items);
      matrix?.forEach((row, from) => flat.set(row.with(from, 0), from * items));
      return flat;
    };
    const initialSetup = rates.findIndex((rate) => rate.id === machine.initialProduct);
    return {
      id: machine.id,
      items,
      product,
      hoursPerUnit: Float64Array.from(rates, (rate) => rate.hoursPerUnit),
      unitCost: Float64Array.from(rates, (rate) => rate.unitCost),
      minLot: Float64Array.from(rates, (rate) => rate.minLot),
      minRun: Float64Array.from(rates, (rate) => rate.minRun ?? 0),
      hasMinRuns: rates.some((rate) => (rate.minRun ?? 0) > 0),
      crews: Float64Array.from(product, (index) => problem.products[index].crews),
      changeoverHours: flatten(machine.changeoverHours),
      changeoverCost: flatten(machine.changeoverCost),
      initialSetup: initialSetup < 0 ? items : initialSetup,
      hours: Float64Array.from({ length: bucketCount(problem) }, (_, bucket) => at(machine.hours, bucket)),
      runsFromStart: machine.runsFromStart,
      frozenPeriods: machine.pinned ? this.periods : (problem.frozenPeriods ?? 0),
      itemOf: new Map(Array.from(product, (index, item) => [index, item])),
    };
  }
}
