// Silva's (2014) model of the shop, linearised, with alternative machines, pins and every objective added.
import { sumOf, type Variable } from "../../milp/model.ts";
import type { Anchor } from "../model/anchor.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { shareMachines } from "./machine-rules.ts";
import { declareVariables, type ShopMilp } from "./variables.ts";

export function buildShopMilp(shop: ShopModel, anchor?: Anchor): ShopMilp {
  const milp = declareVariables(shop, anchor);
  chooseMachines(milp);
  followRoutes(milp);
  shareMachines(milp);
  keepPins(milp);
  priceOrders(milp);
  if (anchor) priceMoves(milp, anchor);
  return milp;
}

function difference(minuend: Variable, ...subtrahends: Variable[]): [Variable, number][] {
  return [[minuend, 1], ...sumOf(subtrahends, -1)];
}

function chooseMachines({ shop, model, start, end, setup, chosen }: ShopMilp): void {
  for (let operation = 0; operation < shop.operationCount; operation++) {
    const options = shop.optionsOf(operation);
    const less = (valueOf: (option: number) => number): [Variable, number][] =>
      options.map((option) => [chosen[option], -valueOf(option)]);
    model.equal(sumOf(options.map((option) => chosen[option])), 1);
    model.equal(
      [...difference(end[operation], start[operation]), ...less((option) => shop.minutes[option])],
      0,
    );
    const available = less((option) => shop.availableFrom[shop.machineOf[option]]);
    model.atLeast([...difference(start[operation], setup[operation]), ...available], 0);
  }
}

function followRoutes({ shop, model, start, end, setup, turn }: ShopMilp): void {
  shop.releaseOf.forEach((release, operation) => {
    const waiting = shop.setupAhead[operation] ? [] : [setup[operation]];
    model.atLeast(difference(start[operation], ...waiting), release);
    for (const step of shop.before.of(operation)) {
      const [share, wait] = [shop.overlap[step], shop.wait[step]];
      const firstParts =
        share < 1
          ? [...sumOf([end[step]], -share), ...sumOf([start[step]], share - 1)]
          : sumOf([end[step]], -1);
      model.atLeast([...difference(start[operation], ...waiting), ...firstParts], wait);
      if (share < 1) model.atLeast(difference(end[operation], end[step]), wait);
      if (turn !== start) model.atLeast(difference(turn[operation], turn[step]), 1);
    }
  });
}

function keepPins({ shop, model, start }: ShopMilp): void {
  shop.pinStart.forEach((pin, operation) => pin !== NONE && model.fix(start[operation], pin));
}

function priceOrders({ shop, model, end, horizon }: ShopMilp): void {
  const { goal } = shop;
  const makespan = model.variable({ cost: goal.makespan });
  const maxTardiness = model.variable({ cost: goal.maxTardiness });
  shop.due.forEach((due, order) => {
    const [completion, weight] = [end[shop.lastStep(order)], shop.weight[order]];
    model.atLeast(difference(makespan, completion), 0);
    model.addCost(completion, goal.flowTime * weight);
    model.offset -= goal.flowTime * weight * shop.release[order];
    if (due >= horizon) return;
    const tardiness = model.variable({ cost: goal.tardiness * weight });
    model.atLeast(difference(tardiness, completion), -due);
    model.atLeast(difference(maxTardiness, tardiness), 0);
    if (goal.tardyOrders === 0) return;
    model.atMost(
      [
        [completion, 1],
        [model.binary(goal.tardyOrders * weight), due - horizon],
      ],
      due,
    );
  });
}

function priceMoves({ model, start, chosen, moved, horizon }: ShopMilp, anchor: Anchor): void {
  anchor.option.forEach((option, operation) => {
    if (option === NONE) return;
    const isMoved = model.binary(anchor.price[operation]);
    moved.set(operation, isMoved);
    model.atLeast(sumOf([isMoved, chosen[option]]), 1);
    model.atLeast(
      [
        [start[operation], 1],
        [isMoved, horizon],
      ],
      anchor.start[operation],
    );
    model.atMost(
      [
        [start[operation], 1],
        [isMoved, -horizon],
      ],
      anchor.start[operation],
    );
  });
}
