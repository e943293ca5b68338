import { exceeds, type Evaluation, type Kpi, type Violation } from "../evaluation.ts";
import { at, own } from "../fields.ts";
import { counted, isWhole, percentOf, spell, sum } from "../figures.ts";
import type { MasterDecisions, MasterLot } from "./plan.ts";
import { placeOf, type MasterProblem, type MasterProduct, type MasterWeights } from "./problem.ts";
import { lotsByPlace } from "./replanning.ts";

/** One product's rows of the MPS grid, each with one value a period. */
export interface ProductGrid {
  id: string;
  /** As given, or else the demand. */
  forecast: number[];
  orders: number[];
  demand: number[];
  /** Planned output, on all resources together. */
  output: number[];
  /** Projected stock at the period's end. */
  stock: number[];
  safetyStock: number[];
  unmet: number[];
  belowSafety: number[];
  /** What becomes free for new orders in the period, without taking from any booked order, then or later. */
  availableToPromise: number[];
}

/** Every list has one value a period. `hours` and `overtimeHours` are the limits, Infinity where there is none. */
export interface ResourceLoad {
  id: string;
  load: number[];
  overtime: number[];
  hours: number[];
  overtimeHours: number[];
}

export interface MasterEvaluation extends Evaluation {
  /** Weighted, so that they add up to the objective. */
  parts: MasterWeights;
  /** The same terms before weighting: units, and hours of overtime. */
  totals: MasterWeights;
  products: ProductGrid[];
  resources: ResourceLoad[];
}

export function evaluateMaster(problem: MasterProblem, decisions: MasterDecisions): MasterEvaluation {
  const violations: Violation[] = [];
  const { output, load } = placeLots(problem, decisions.lots, violations);
  const products = problem.products.map((product) => projectStock(product, output.get(product.id)!));
  const resources = problem.resources.map((resource): ResourceLoad => {
    const used = load.get(resource.id)!;
    return {
      id: resource.id,
      load: used,
      overtime: used.map((hours, t) => Math.max(0, hours - at(resource.hours, t))),
      hours: used.map((_, t) => at(resource.hours, t)),
      overtimeHours: used.map((_, t) => at(resource.overtimeHours, t)),
    };
  });
  checkHours(problem, resources, violations);
  checkPins(problem, decisions.lots, violations);

  const totals = {
    // Averaging opening and closing stock counts every closing in full, but for half of the last and half the start.
    stock: sum(
      products.map(
        ({ stock }, index) => sum(stock) + (problem.products[index].initialStock - stock.at(-1)!) / 2,
      ),
    ),
    unmet: sum(products.map(({ unmet }) => sum(unmet))),
    belowSafety: sum(products.map(({ belowSafety }) => sum(belowSafety))),
    overtime: sum(resources.map(({ overtime }) => sum(overtime))),
  };
  const { weights } = problem;
  const parts = {
    stock: weights.stock * totals.stock,
    unmet: weights.unmet * totals.unmet,
    belowSafety: weights.belowSafety * totals.belowSafety,
    overtime: weights.overtime * totals.overtime,
  };
  const figures = { objective: sum(Object.values(parts)), parts, totals, products, resources };
  return { ...figures, kpis: headline(problem, figures), violations };
}

function placeLots(
  problem: MasterProblem,
  lots: MasterLot[],
  violations: Violation[],
): Record<"output" | "load", Map<string, number[]>> {
  const zerosFor = (items: { id: string }[]): Map<string, number[]> =>
    new Map(items.map(({ id }) => [id, problem.periods.map(() => 0)]));
  const [output, load] = [zerosFor(problem.products), zerosFor(problem.resources)];
  const products = new Map(problem.products.map((product) => [product.id, product]));
  for (const lot of lots) {
    const product = products.get(lot.product);
    const rate = own(product?.rates, lot.resource);
    const t = lot.period - 1;
    if (!product || !rate || t >= problem.periods.length) {
      const fault = !product ? "no such product" : rate ? "no such period" : "the resource cannot make it";
      violations.push(lotViolation(problem, "not-allowed", lot, fault));
      continue;
    }
    const lotSize = at(product.lotSize, t);
    if (lot.quantity / lotSize < -1e-6 || !isWhole(lot.quantity / lotSize)) {
      const fault = `${spell(lot.quantity)} is not a whole number of lots of ${spell(lotSize)}`;
      violations.push(lotViolation(problem, "lot-size", lot, fault));
    }
    output.get(lot.product)![t] += lot.quantity;
    load.get(lot.resource)![t] += lot.quantity / rate;
  }
  return { output, load };
}

function lotViolation(problem: MasterProblem, rule: string, lot: MasterLot, fault: string): Violation {
  const { product, resource, period } = lot;
  const when = problem.periods[period - 1]?.id ?? `period ${period}`;
  return {
    rule,
    message: `${product} on ${resource} in ${when}: ${fault}.`,
    where: { product, resource, period },
  };
}

function projectStock(product: MasterProduct, output: number[]): ProductGrid {
  const demand = output.map((_, t) => at(product.demand, t));
  const orders = output.map((_, t) => at(product.orders ?? 0, t));
  const safetyStock = output.map((_, t) => at(product.safetyStock, t));
  const { stock, unmet } = serve(product.initialStock, output, demand);
  return {
    id: product.id,
    forecast: output.map((_, t) => at(product.forecast ?? product.demand, t)),
    orders,
    demand,
    output,
    stock,
    safetyStock,
    unmet,
    belowSafety: stock.map((closing, t) => Math.max(0, safetyStock[t] - closing)),
    availableToPromise: availableToPromise(product.initialStock, output, orders),
  };
}

function serve(
  initialStock: number,
  output: number[],
  demand: number[],
): { stock: number[]; unmet: number[] } {
  const [stock, unmet]: number[][] = [[], []];
  output.forEach((made, t) => {
    const net = (t === 0 ? initialStock : stock[t - 1]) + made - demand[t];
    stock.push(Math.max(0, net));
    unmet.push(Math.max(0, -net));
  });
  return { stock, unmet };
}

/** By any period one can promise the least stock that booked orders alone would leave from then on. */
function availableToPromise(initialStock: number, output: number[], orders: number[]): number[] {
  const free = serve(initialStock, output, orders).stock;
  for (let t = free.length - 2; t >= 0; t--) free[t] = Math.min(free[t], free[t + 1]);
  return free.map((cumulative, t) => cumulative - (t === 0 ? 0 : free[t - 1]));
}

function checkHours(problem: MasterProblem, resources: ResourceLoad[], violations: Violation[]): void {
  for (const { id, load, hours, overtimeHours } of resources) {
    load.forEach((used, t) => {
      const limit = hours[t] + overtimeHours[t];
      if (!exceeds(used, limit)) return;
      const message = `${id} is ${counted(used - limit, "hour")} short in ${problem.periods[t].id}, even with overtime.`;
      violations.push({ rule: "resource-hours", message, where: { resource: id, period: t + 1 } });
    });
  }
}

function checkPins(problem: MasterProblem, lots: MasterLot[], violations: Violation[]): void {
  const { pins = [], frozenPeriods = 0 } = problem;
  if (pins.length === 0 && frozenPeriods === 0) return;
  const planned = lotsByPlace(lots);
  for (const pin of pins) {
    const quantity = planned.get(placeOf(pin))?.quantity ?? 0;
    planned.delete(placeOf(pin));
    if (exceeds(quantity, pin.quantity) || exceeds(pin.quantity, quantity)) {
      violations.push(
        lotViolation(problem, "pin", pin, `pinned at ${spell(pin.quantity)}, not ${spell(quantity)}`),
      );
    }
  }
  for (const lot of planned.values()) {
    if (lot.period <= frozenPeriods && lot.quantity > 0) {
      violations.push(lotViolation(problem, "frozen", lot, "the period is frozen"));
    }
  }
}

function headline(
  problem: MasterProblem,
  { objective, totals, products, resources }: Omit<MasterEvaluation, "kpis" | "violations">,
): Kpi[] {
  const periods = problem.periods.length;
  const demand = sum(products.map((product) => sum(product.demand)));
  const served = percentOf(demand - totals.unmet, demand, 100);
  const load = percentOf(
    sum(resources.map((each) => sum(each.load))),
    sum(resources.map((each) => sum(each.hours))),
  );
  const rows: [string, string, number, Kpi["unit"], Kpi["better"]][] = [
    ["serviceLevel", "Demand served", served, "percent", "higher"],
    ["unmet", "Unmet demand", totals.unmet, "units", "lower"],
    ["averageStock", "Average stock", totals.stock / periods, "units", "lower"],
    ["belowSafety", "Average below safety stock", totals.belowSafety / periods, "units", "lower"],
    ["overtimeHours", "Overtime", totals.overtime, "hours", "lower"],
    ["load", "Load on regular hours", load, "percent", "neither"],
    ["score", "Weighted score", objective, "score", "lower"],
  ];
  return rows.map(([key, label, value, unit, better]) => ({ key, label, value, unit, better }));
}
