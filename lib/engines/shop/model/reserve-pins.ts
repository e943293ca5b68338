import { Board } from "./board.ts";
import { NONE, type ShopModel } from "./shop-model.ts";

/** A board with the pins and the work that they depend on: the steps before them, most urgent first. */
export function reservePins(model: ShopModel): Board {
  const board = new Board(model);
  if (!model.hasPins) return board;
  board.bookPins();
  for (const operation of stepsBoundToPins(model)) {
    if (!board.isBooked(operation)) board.book(board.bestSlot(operation));
  }
  return board;
}

function stepsBoundToPins(model: ShopModel): number[] {
  const bound: { operation: number; latestStart: number }[] = [];
  for (let order = 0; order < model.orderCount; order++) {
    let latestStart = Infinity;
    for (let operation = model.lastStep(order); operation >= model.firstStep[order]; operation--) {
      const options = model.optionsOf(operation);
      if (model.isPinned(operation)) {
        const follower = model.nextStep[operation];
        if (latestStart === Infinity && mustFollow(model, follower, model.machineOf[options[0]])) {
          bound.push({ operation: follower, latestStart: model.pinStart[operation] });
        }
        latestStart = Math.min(latestStart, model.pinStart[operation]);
      } else if (latestStart < Infinity) {
        latestStart -= Math.min(
          ...options.map((option) => model.minutes[option] + model.setups.least[option]),
        );
        bound.push({ operation, latestStart });
      }
    }
  }
  bound.sort((a, b) => a.latestStart - b.latestStart || a.operation - b.operation);
  return bound.map(({ operation }) => operation);
}

function mustFollow(model: ShopModel, operation: number, machine: number): boolean {
  if (!model.keepTogether || operation === NONE) return false;
  return model.optionsOf(operation).every((option) => model.machineOf[option] === machine);
}
