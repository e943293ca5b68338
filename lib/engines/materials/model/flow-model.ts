// The linear part of the problem: what flows through stock and resources once the setups are known.
import { Model, type Row, type Variable } from "../../milp/model.ts";
import { unitFor } from "../../milp/scaling.ts";
import { FREE, type Group, type Instance, type Item, type Load, type Quantities } from "../instance.ts";
import { largestOrder, mostOrdered } from "../proof/limits.ts";

export const NONE = -1;

/** A yes-or-no decision that some orders depend on: an item's or a group's setup in one period. */
export interface Setup {
  owner: Item | Group;
  period: number;
  cost: number;
  loads: Load[];
  items: Item[];
}

/** Lists are by `item.row + period` or `resource.row + period`, and hold NONE where nothing is needed. */
export interface FlowModel {
  instance: Instance;
  model: Model;
  orders: Int32Array;
  stock: Int32Array;
  backlog: Int32Array;
  balances: Row[];
  capacities: Int32Array;
  /** By owner, then period. */
  setups: Setup[];
}

export interface FlowOptions {
  /** Gives a setup a variable. Without it the model has none of their costs or hours. */
  declareSetup?(model: Model, setup: Setup): Variable;
  /** Leaves the resources' limits to their rows alone, so that a caller can relax them. */
  mayOverload?: boolean;
}

export function buildFlowModel(
  instance: Instance,
  { declareSetup, mayOverload = false }: FlowOptions = {},
): FlowModel {
  const { items, resources, periods } = instance;
  const blank = (rows: number): Int32Array => new Int32Array(rows * periods).fill(NONE);
  const flow: FlowModel = {
    instance,
    model: new Model(),
    orders: blank(items.length),
    stock: blank(items.length),
    backlog: blank(items.length),
    balances: [],
    capacities: blank(resources.length),
    setups: [],
  };
  const most = mostOrdered(instance);
  for (const item of items) declareOrders(flow, item, most[item.index], mayOverload);
  for (const item of items) balanceStock(flow, item, most[item.index]);
  listSetups(flow);
  fitInHours(flow, declareSetup && flow.setups.map((setup) => declareSetup(flow.model, setup)));
  return flow;
}

export function readOrders({ orders }: FlowModel, valueOf: (variable: Variable) => number): Quantities {
  return Float64Array.from(orders, (variable) => (variable === NONE ? 0 : Math.max(0, valueOf(variable))));
}

function declareOrders({ model, orders }: FlowModel, item: Item, most: number, mayOverload: boolean): void {
  item.fixed.forEach((pin, t) => {
    const upper = pin === FREE ? Math.min(most, mayOverload ? most : largestOrder(item, t)) : pin;
    if (upper <= 0) return;
    orders[item.row + t] = model.variable({
      lower: Math.max(0, pin),
      upper,
      cost: item.unitCost,
      unit: unitFor(most),
    });
  });
}

function balanceStock(flow: FlowModel, item: Item, most: number): void {
  const { model, orders, stock, backlog, balances } = flow;
  const { row, leadTime, supply, demand, safetyStock } = item;
  const mostStock = Math.max(0, ...supply) + most;
  const unit = unitFor(Math.max(mostStock, demand.at(-1)!));
  const isOnlySold = item.users.length === 0 && supply.every((has, t) => has >= (t > 0 ? supply[t - 1] : 0));
  for (let t = 0; t < supply.length; t++) {
    const terms: [Variable, number][] = [];
    const add = (variable: Variable, coefficient: number): unknown =>
      variable !== NONE && terms.push([variable, coefficient]);
    stock[row + t] = model.variable({ upper: mostStock, cost: item.holdingCost, unit });
    if (item.mayWait)
      backlog[row + t] = model.variable({ upper: demand[t], cost: item.backlogCost[t], unit });
    add(stock[row + t], 1);
    add(backlog[row + t], -1);
    if (t > 0) add(stock[row + t - 1], -1);
    if (t > 0) add(backlog[row + t - 1], 1);
    if (t >= leadTime) add(orders[row + t - leadTime], -1);
    for (const user of item.users) add(orders[user.item.row + t], user.quantity[t]);
    balances.push(model.equal(terms, supply[t] - demand[t] - (t > 0 ? supply[t - 1] - demand[t - 1] : 0)));

    // What has been shipped cannot be taken back for use as a component.
    if (item.mayWait && !isOnlySold && t > 0) {
      model.atMost(
        [
          [backlog[row + t], 1],
          [backlog[row + t - 1], -1],
        ],
        demand[t] - demand[t - 1],
      );
    }
    if (safetyStock[t] > 0 && item.belowSafetyCost > 0) {
      const below = model.variable({ upper: safetyStock[t], cost: item.belowSafetyCost, unit });
      model.atLeast(
        [
          [stock[row + t], 1],
          [below, 1],
        ],
        safetyStock[t],
      );
    }
  }
}

function listSetups({ instance, orders, setups }: FlowModel): void {
  for (const owner of [...instance.items, ...instance.groups]) {
    const loads = owner.loads.filter(({ setup }) => setup > 0);
    const isGroup = "items" in owner;
    if (owner.orderCost === 0 && loads.length === 0 && (isGroup || owner.minLot === owner.multiple)) continue;
    for (let period = 0; period < instance.periods; period++) {
      const items = (isGroup ? owner.items : [owner]).filter(({ row }) => orders[row + period] !== NONE);
      if (items.length > 0) setups.push({ owner, period, cost: owner.orderCost, loads, items });
    }
  }
}

function fitInHours({ instance, model, orders, setups, capacities }: FlowModel, setUp?: Variable[]): void {
  const terms = Array.from(capacities, (): [Variable, number][] => []);
  const most = new Float64Array(capacities.length);
  for (const { row, loads } of instance.items) {
    for (let t = 0; t < instance.periods; t++) {
      if (orders[row + t] === NONE) continue;
      for (const { resource, perUnit } of loads) {
        terms[resource.row + t].push([orders[row + t], perUnit]);
        most[resource.row + t] += perUnit * model.upper[orders[row + t]];
      }
    }
  }
  setups.forEach(({ loads, period }, index) => {
    for (const { resource, setup } of loads) {
      if (setUp) terms[resource.row + period].push([setUp[index], setup]);
      most[resource.row + period] += setup;
    }
  });
  for (const { row, hours, mostHours, overtimeCost } of instance.resources) {
    hours.forEach((regular, t) => {
      if (most[row + t] <= regular) return;
      const upper = Math.min(mostHours[t], most[row + t]) - regular;
      if (upper > 0) terms[row + t].push([model.variable({ upper, cost: overtimeCost }), -1]);
      capacities[row + t] = model.atMost(terms[row + t], regular);
    });
  }
}
