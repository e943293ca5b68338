// What each order could do with the shop to itself.
import { NONE, type ShopModel } from "../model/shop-model.ts";

export interface RouteTimes {
  /** By option: the work cannot start earlier. For a pinned operation this disregards its own pin. */
  earliestStart: Float64Array;
  /** By operation. */
  earliestEnd: Float64Array;
  /** By operation: the least time from its end to its order's completion. */
  tail: Float64Array;
}

export function routeTimes(model: ShopModel): RouteTimes {
  const { machineOf, setups, firstOption } = model;
  const earliestStart = new Float64Array(machineOf.length).fill(Infinity);
  const optionEnd = new Float64Array(machineOf.length);
  const earliestEnd = new Float64Array(model.operationCount).fill(Infinity);
  machineOf.forEach((machine, option) => {
    const operation = model.operationOf[option];
    const allow = (setup: number, free: number, ready: number): void => {
      earliestStart[option] = Math.min(
        earliestStart[option],
        model.earliestStart(option, setup, free, ready),
      );
    };
    if (model.previousStep[operation] === NONE) {
      allow(setups.least[option], model.availableFrom[machine], model.release[model.orderOf[operation]]);
    } else {
      for (let before = firstOption[operation - 1]; before < firstOption[operation]; before++) {
        const stays = machineOf[before] === machine;
        const setup = stays && model.keepTogether ? setups.between(before, option) : setups.least[option];
        allow(setup, stays ? optionEnd[before] : model.availableFrom[machine], optionEnd[before]);
      }
    }
    optionEnd[option] = model.endOf(option, model.actualStart(option, earliestStart[option]));
    earliestEnd[operation] = Math.min(earliestEnd[operation], optionEnd[option]);
  });
  return { earliestStart, earliestEnd, tail: tails(model) };
}

function tails(model: ShopModel): Float64Array {
  const tail = new Float64Array(model.operationCount);
  for (let operation = model.operationCount - 1; operation > 0; operation--) {
    if (model.previousStep[operation] === NONE) continue;
    const before = model.optionsOf(operation - 1);
    const lengths = model.optionsOf(operation).map((option) => {
      const stays = before.length === 1 && model.machineOf[before[0]] === model.machineOf[option];
      return model.minutes[option] + (stays || !model.setupAhead[operation] ? model.setups.least[option] : 0);
    });
    tail[operation - 1] = tail[operation] + Math.min(...lengths);
  }
  return tail;
}
