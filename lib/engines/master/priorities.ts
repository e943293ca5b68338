import { at } from "../fields.ts";
import { sum } from "../figures.ts";
import type { MasterProduct, MasterWeights } from "./problem.ts";

/** How much a planner minds each thing, from 0 (not at all) through 3 (normal) to 5 (above all). */
export type MasterPriorities = Record<keyof MasterWeights, number>;

export const NORMAL_PRIORITY = 3;
export const HIGHEST_PRIORITY = 5;
/** Each step of priority multiplies the weight by this. */
const STEP = 3;

/** At normal priority, what one unit is worth, counted in periods of holding it in stock. */
const PERIODS_IN_STOCK: MasterWeights = { stock: 1, unmet: 100, belowSafety: 5, overtime: 2 };

/**
 * Turns four plain priorities into weights that mean the same in any plant: an hour of overtime is priced by the
 * units it makes, and holding one period's demand for one period scores 1.
 */
export function weightsFromPriorities(
  priorities: MasterPriorities,
  plant: { periods: readonly unknown[]; products: readonly Pick<MasterProduct, "demand" | "rates">[] },
): MasterWeights {
  let [demand, makeable, hours] = [0, 0, 0];
  for (const product of plant.products) {
    const units = sum(plant.periods.map((_, t) => at(product.demand, t)));
    const rates = Object.values(product.rates).filter((rate) => rate > 0);
    demand += units;
    if (rates.length === 0) continue;
    makeable += units;
    hours += units / (sum(rates) / rates.length);
  }
  const perUnit = demand > 0 ? plant.periods.length / demand : 1;
  const unitsPerHour = hours > 0 ? makeable / hours : 1;
  const weigh = (term: keyof MasterWeights): number =>
    priorities[term] > 0
      ? perUnit * PERIODS_IN_STOCK[term] * STEP ** (priorities[term] - NORMAL_PRIORITY)
      : 0;
  return {
    stock: weigh("stock"),
    unmet: weigh("unmet"),
    belowSafety: weigh("belowSafety"),
    overtime: weigh("overtime") * unitsPerHour,
  };
}
