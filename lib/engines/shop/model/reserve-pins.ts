import { Board } from "./board.ts";
import { NONE, type ShopModel } from "./shop-model.ts";

/** A board with the pins and the work that they depend on: the steps before them, most urgent first. */
export function reservePins(model: ShopModel, wished?: Int32Array): Board {
  const board = new Board(model);
  if (!model.hasPins) return board;
  board.bookPins(wished);
  for (const operation of stepsBoundToPins(model)) board.bookWithFeeders(operation);
  return board;
}

function stepsBoundToPins(model: ShopModel): number[] {
  const latestStart = new Float64Array(model.operationCount).fill(Infinity);
  const bound: { operation: number; latestStart: number }[] = [];
  for (const operation of model.sorted.toReversed()) {
    const options = model.optionsOf(operation);
    const needed = model.after
      .of(operation)
      .reduce((least, step) => Math.min(least, latestStart[step]), Infinity);
    if (model.isPinned(operation)) {
      const follower = model.nextStep[operation];
      if (mustFollow(model, follower, model.machineOf[options[0]]) && latestStart[follower] === Infinity) {
        bound.push({ operation: follower, latestStart: model.pinStart[operation] });
      }
      latestStart[operation] = Math.min(needed, model.pinStart[operation]);
    } else if (needed < Infinity) {
      const length = Math.min(...options.map((option) => model.minutes[option] + model.setups.least[option]));
      latestStart[operation] = needed - model.wait[operation] - length;
      bound.push({ operation, latestStart: latestStart[operation] });
    }
  }
  bound.sort((a, b) => a.latestStart - b.latestStart || a.operation - b.operation);
  return bound.map(({ operation }) => operation);
}

function mustFollow(model: ShopModel, operation: number, machine: number): boolean {
  if (!model.keepTogether || operation === NONE || model.isUnlimited[machine]) return false;
  return model.optionsOf(operation).every((option) => model.machineOf[option] === machine);
}
