// The variables that every form of the model shares. They come first, so their indices are the same in all forms.
import { Model, sumOf, type Row, type Variable } from "../../milp/model.ts";
import { unitFor } from "../../milp/scaling.ts";
import type { Instance, Line, PlacedLot } from "../instance.ts";

export interface BlockFrame {
  index: number;
  line: Line;
  lineIndex: number;
  period: number;
  /** By item, and then for no setup at all. The closing setup is the next block's opening setup. */
  opening: Variable[];
  closing: Variable[];
  /** By item: what the block makes, and whether the line is set up for the item at any time in it. */
  output: Variable[];
  ready: Variable[];
  /** By item: the changeovers into it. */
  arrivals: Variable[];
  /** By item that has a minimum run: what its run must still make at the block's start and end. */
  openingOwed: Map<number, Variable>;
  closingOwed: Map<number, Variable>;
}

export interface ProductFrame {
  /** By period: the demand that opening stock does not cover, and the opening stock still unused. */
  demand: number[];
  leftover: number[];
  /** By period. The stock is that beyond the leftover and the closing target. */
  stock: Variable[];
  backlog: Variable[];
}

export interface Frame {
  instance: Instance;
  model: Model;
  blocks: BlockFrame[];
  products: ProductFrame[];
  /** The rows that the plan that misses least may break, each with its price a unit. */
  limits: Map<Row, number>;
}

/**
 * How closely a block is modelled. The lesser details are relaxations: `walk` keeps the matrix of changeovers,
 * `rough` only the cheapest way into and out of each product, and `hours` no setups at all.
 */
export type Detail = "exact" | "walk" | "rough" | "hours";

export function hasWalk(detail: Detail): boolean {
  return detail === "exact" || detail === "walk";
}

/** How one block's lots are modelled. */
export interface BlockForm {
  /** At `from * items + to`, the variables whose sum counts those changeovers. */
  changeovers: Variable[][];
  /** By item, the whole-number variables that decide its lots. */
  choices: Variable[][];
  /** The crews at work: in a slot of the period, or in all its slots together where `slot` is absent. */
  crews: { slot?: number; variable: Variable; crews: number }[];
  read(values: Float64Array): PlacedLot[];
  /** The values, where not 0, that the choices take to run these lots. */
  write(lots: PlacedLot[], openingSetup: number): [Variable, number][];
}

/** Hours, crews and pins give way only where no amount of backlog or stock would do instead. */
export const HARD_LIMIT = 1e4;

export function declareFrame(instance: Instance): Frame {
  const model = new Model();
  const units = instance.needs.map((_, product) => unitFor(typicalQuantity(instance, product)));
  const blocks = instance.lines.flatMap((line, lineIndex) => {
    const states = Array.from({ length: line.items + 1 }, (_, state) => state);
    let closing = states.map((state) => {
      const value = Number(state === line.initialSetup);
      return model.variable({ lower: value, upper: value, integer: true });
    });
    const withMinRun = [...line.minRun.keys()].filter((item) => line.minRun[item] > 0);
    const declareOwed = (upper: number): Map<number, Variable> =>
      new Map(withMinRun.map((item) => [item, model.variable({ upper, unit: units[line.product[item]] })]));
    let closingOwed = declareOwed(0);
    return instance.problem.periods.map((_, period): BlockFrame => {
      const openingOwed = closingOwed;
      closingOwed = declareOwed(period === instance.periods - 1 ? 0 : Infinity);
      const opening = closing;
      closing = states.map((state) =>
        model.variable({ upper: Number(state < line.items || state === line.initialSetup), integer: true }),
      );
      const output = Array.from(line.unitCost, (cost, item) =>
        model.variable({ cost, unit: units[line.product[item]] }),
      );
      const ready = output.map(() => model.binary());
      return {
        index: lineIndex * instance.periods + period,
        line,
        lineIndex,
        period,
        opening,
        closing,
        output,
        ready,
        openingOwed,
        closingOwed,
        arrivals: output.map(() => model.variable()),
      };
    });
  });
  model.offset = instance.closingStockCost();
  const products = instance.problem.products.map(({ holdingCost, backlogCost }, product): ProductFrame => {
    const [demand, leftover]: number[][] = [[], []];
    for (const need of instance.needs[product]) {
      const net = need - (leftover.at(-1) ?? 0);
      demand.push(Math.max(0, net));
      leftover.push(Math.max(0, -net));
      model.offset += holdingCost * Math.max(0, -net);
    }
    const byPeriod = (cost: number): Variable[] =>
      demand.map(() => model.variable({ cost, unit: units[product] }));
    return { demand, leftover, stock: byPeriod(holdingCost), backlog: byPeriod(backlogCost) };
  });
  return { instance, model, blocks, products, limits: new Map() };
}

function typicalQuantity({ needs, targets, makers, lines }: Instance, product: number): number {
  const minLots = makers[product].map(({ line, item }) =>
    Math.max(lines[line].minLot[item], lines[line].minRun[item]),
  );
  return Math.max(...needs[product].map(Math.abs), ...targets[product], ...minLots);
}

/** The setups that a line can be in: its items, and none if it starts with none. */
export function setupStates(line: Line): number[] {
  return Array.from({ length: line.items + Number(line.initialSetup === line.items) }, (_, state) => state);
}

/** No best plan makes more of an item in these hours, with this many lots. */
export function mostOutput(
  { instance, products }: Frame,
  line: Line,
  item: number,
  hours: number,
  lots: number,
): number {
  const product = line.product[item];
  const useful = products[product].demand.reduce(
    (sum, units) => sum + units,
    Math.max(...instance.targets[product]),
  );
  const forced = lots * Math.max(line.minLot[item], line.minRun[item]);
  return Math.min(hours / line.hoursPerUnit[item], Math.max(useful, forced));
}

/** One slot or period of an item on a line, as far as its minimum run is concerned. */
export interface RunStep {
  owedBefore: Variable;
  owedAfter: Variable;
  arrivals: Variable[];
  made: Variable;
  /** Whether the line is set up for the item at the step's end. */
  setup: Variable;
}

/** Each changeover owes the minimum, output pays it off, and only a line that stays set up may still owe any. */
export function reachMinimumRun({ model, limits }: Frame, minRun: number, step: RunStep): void {
  const paid = sumOf([step.made, step.owedAfter]);
  limits.set(
    model.atLeast([...paid, [step.owedBefore, -1], ...sumOf(step.arrivals, -minRun)], 0),
    HARD_LIMIT,
  );
  model.atMost([[step.owedAfter, 1], ...sumOf([step.setup], -minRun)], 0);
}

/** The state whose variable is 1. */
export function stateOf(variables: Variable[], values: Float64Array): number {
  return variables.findIndex((variable) => values[variable] > 0.5);
}
