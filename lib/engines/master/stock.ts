// How one product's stock runs through a master schedule.
import { at } from "../fields.ts";
import type { MasterProduct } from "./problem.ts";

/** Fewer units owed than this are round-off. */
export const LEAST_OWED = 1e-6;

/** One product's rows of the MPS grid, each with one value a period. */
export interface ProductGrid {
  id: string;
  /** As given, or else the demand. */
  forecast: number[];
  orders: number[];
  demand: number[];
  /** Planned output, on all resources together. */
  output: number[];
  /** From work that is already under way. */
  receipts: number[];
  /** Projected stock at the period's end. */
  stock: number[];
  safetyStock: number[];
  /** Demand that is lost. */
  unmet: number[];
  /** Booked units that are due and still wait at the period's end. */
  late: number[];
  belowSafety: number[];
  /** What becomes free for new orders in the period, without taking from any booked order, past, due or later. */
  availableToPromise: number[];
}

/** The demand that is lost if it is not served in its period: all of it, unless booked orders wait. */
export function losableDemand({ demand, orders = 0, lateCost }: MasterProduct, period: number): number {
  return Math.max(0, at(demand, period) - (lateCost === undefined ? 0 : at(orders, period)));
}

/**
 * Stock less what is owed at a period's end, where `net` is what would be left if all demand were served. Demand that
 * can be lost is turned away as far as that keeps the position from falling below `reserved`.
 */
export function closingPosition(net: number, losable: number, reserved: number): number {
  return net >= reserved ? net : Math.min(net + losable, reserved);
}

export function projectStock(product: MasterProduct, output: number[]): ProductGrid {
  const { demand, forecast = demand, orders = 0, receipts = 0, reserved = 0, safetyStock } = product;
  const [stock, unmet, late]: number[][] = [[], [], []];
  let position = product.initialStock;
  output.forEach((made, t) => {
    const net = position + made + at(receipts, t) - at(demand, t);
    position = closingPosition(net, losableDemand(product, t), at(reserved, t));
    stock.push(Math.max(0, position));
    unmet.push(position - net);
    late.push(position < -LEAST_OWED ? -position : 0);
  });
  const owed = (t: number): number =>
    product.lateCost === undefined ? at(orders, t) : at(demand, t) - losableDemand(product, t);
  return {
    id: product.id,
    forecast: output.map((_, t) => at(forecast, t)),
    orders: output.map((_, t) => at(orders, t)),
    demand: output.map((_, t) => at(demand, t)),
    output,
    receipts: output.map((_, t) => at(receipts, t)),
    stock,
    safetyStock: output.map((_, t) => at(safetyStock, t)),
    unmet,
    late,
    belowSafety: stock.map((closing, t) => Math.max(0, at(safetyStock, t) - closing)),
    availableToPromise: availableToPromise(
      product.initialStock,
      output.map((made, t) => made + at(receipts, t) - owed(t)),
    ),
  };
}

/** Orders are served oldest first, so of a period's own orders as many are late as still wait at its end. */
export function unitsLate({ late, orders }: ProductGrid): number {
  return late.reduce((units, waiting, t) => units + Math.min(waiting, orders[t]), 0);
}

/** By any period one can promise the least that supply leaves over all booked orders, from then on. */
function availableToPromise(initialStock: number, surplus: number[]): number[] {
  let left = initialStock;
  const free = surplus.map((units) => Math.max(0, (left += units)));
  for (let t = free.length - 2; t >= 0; t--) free[t] = Math.min(free[t], free[t + 1]);
  return free.map((cumulative, t) => cumulative - (t === 0 ? 0 : free[t - 1]));
}
