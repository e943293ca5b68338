// The whole problem as a mixed-integer model.
import type { Variable } from "../../milp/model.ts";
import { FREE, roundUp, type Instance, type Item, type Quantities } from "../instance.ts";
import { buildFlowModel, NONE, readOrders, type FlowModel, type FlowOptions } from "./flow-model.ts";

export interface ExactModel extends FlowModel {
  /** By setup. */
  setUp: Variable[];
  /** The number of lots, for each order that comes in multiples. */
  lots: Map<number, Variable>;
}

export function buildExactModel(
  instance: Instance,
  options: Pick<FlowOptions, "mayOverload"> = {},
): ExactModel {
  const setUp: Variable[] = [];
  const flow = buildFlowModel(instance, {
    ...options,
    declareSetup: (model, { cost }) => setUp[setUp.push(model.binary(cost)) - 1],
  });
  const exact = { ...flow, setUp, lots: new Map() };
  orderOnlyWhenSetUp(exact);
  for (const item of instance.items) {
    if (item.multiple > 0) orderInMultiples(exact, item);
    if (gainsByWithholding(item)) serveCustomersFirst(exact, item);
  }
  return exact;
}

function orderOnlyWhenSetUp({ model, orders, setups, setUp }: ExactModel): void {
  setups.forEach(({ owner, period, items }, index) => {
    for (const item of items) {
      const order = orders[item.row + period];
      model.atMost(
        [
          [order, 1],
          [setUp[index], -model.upper[order]],
        ],
        0,
      );
      if (owner === item && item.minLot > 0 && item.fixed[period] === FREE) {
        model.atLeast(
          [
            [order, 1],
            [setUp[index], -item.minLot],
          ],
          0,
        );
      }
    }
  });
}

function orderInMultiples({ model, orders, lots }: ExactModel, { row, fixed, multiple }: Item): void {
  fixed.forEach((pin, t) => {
    if (pin !== FREE || orders[row + t] === NONE) return;
    const count = model.variable({
      upper: Math.floor(model.upper[orders[row + t]] / multiple + 1e-9),
      integer: true,
    });
    model.equal(
      [
        [orders[row + t], 1],
        [count, -multiple],
      ],
      0,
    );
    lots.set(row + t, count);
  });
}

/** Whether a model would rather keep customers waiting than go below safety stock, which the rules forbid. */
function gainsByWithholding(item: Item): boolean {
  const { mayWait, safetyStock, belowSafetyCost, holdingCost, backlogCost } = item;
  return (
    mayWait && safetyStock.some((units, t) => units > 0 && belowSafetyCost > holdingCost + backlogCost[t])
  );
}

/** In each period nothing is owed, or nothing is left, or what is left is for parts and the next period ships nothing. */
function serveCustomersFirst({ model, stock, backlog }: ExactModel, { row, demand }: Item): void {
  demand.forEach((wanted, t) => {
    const [owes, holds] = [model.binary(), model.binary()];
    model.atMost(
      [
        [backlog[row + t], 1],
        [owes, -wanted],
      ],
      0,
    );
    model.atMost(
      [
        [stock[row + t], 1],
        [holds, -model.upper[stock[row + t]]],
      ],
      0,
    );
    if (t === demand.length - 1)
      return void model.atMost(
        [
          [owes, 1],
          [holds, 1],
        ],
        1,
      );
    const most = demand[t + 1];
    model.atMost(
      [
        [backlog[row + t], 1],
        [backlog[row + t + 1], -1],
        [owes, most],
        [holds, most],
      ],
      2 * most - (demand[t + 1] - wanted),
    );
  });
}

/** The orders of a solution, without the solver's round-off. */
export function readSolution(exact: ExactModel, values: Float64Array): Quantities {
  const quantities = readOrders(exact, (variable) => values[variable]);
  exact.setups.forEach(({ items, period }, index) => {
    if (values[exact.setUp[index]] < 0.5) for (const { row } of items) quantities[row + period] = 0;
  });
  for (const item of exact.instance.items) {
    item.fixed.forEach((pin, t) => {
      const count = exact.lots.get(item.row + t);
      if (pin !== FREE) quantities[item.row + t] = pin;
      else if (count !== undefined) quantities[item.row + t] = item.multiple * Math.round(values[count]);
      else quantities[item.row + t] = roundUp(item, quantities[item.row + t]);
    });
  }
  return quantities;
}

/** The whole-number values of a plan, which the solver completes. */
export function startFrom(
  { setups, setUp, lots, instance }: ExactModel,
  quantities: Quantities,
): [Variable, number][] {
  const isUsed = setups.map(({ items, period }) => items.some(({ row }) => quantities[row + period] > 0));
  const counts = [...lots].map(([cell, count]): [Variable, number] => {
    const { multiple } = instance.items[Math.floor(cell / instance.periods)];
    return [count, Math.round(quantities[cell] / multiple)];
  });
  return [
    ...setUp.map((variable, index): [Variable, number] => [variable, Number(isUsed[index])]),
    ...counts,
  ];
}
