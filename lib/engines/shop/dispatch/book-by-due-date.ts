import { reservePins } from "../model/reserve-pins.ts";
import { countUpTo, type Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";

/** Books whole orders into the first gaps that fit, as a planner would by hand: the quickest way to a fair plan. */
export function bookByDueDate(model: ShopModel): Sequencing {
  const board = reservePins(model);
  for (const order of countUpTo(model.orderCount).sort((a, b) => model.due[a] - model.due[b] || a - b)) {
    for (let step = model.firstStep[order]; step <= model.lastStep(order); step++)
      board.bookWithFeeders(step);
  }
  return board.sequencing();
}
