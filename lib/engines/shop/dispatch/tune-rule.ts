import type { Random } from "../../search/random.ts";
import type { ShopModel } from "../model/shop-model.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { timetableOf } from "../timing/timetable.ts";
import { dispatch } from "./dispatcher.ts";
import { atcs, ATCS_DEFAULTS, type AtcsSettings } from "./rules.ts";

const SETTINGS = Object.keys(ATCS_DEFAULTS) as (keyof AtcsSettings)[];
const NOISE = 3;

/**
 * Fits the settings of `atcs` to this shop by trial and error, and yields each schedule that beats the last.
 * In a large shop one such trial changes more than a local search could in the same time.
 */
export function* tuneRule(model: ShopModel, random: Random, persists: () => boolean): Generator<Sequencing> {
  let [best, bestObjective] = [ATCS_DEFAULTS, Infinity];
  let trial: AtcsSettings = { ...best, laterWorkShare: 0.3 };
  while (persists()) {
    const sequencing = dispatch(model, atcs(trial));
    const { objective } = timetableOf(model, sequencing);
    if (objective < bestObjective) {
      [best, bestObjective] = [trial, objective];
      yield sequencing;
    }
    trial = { ...best };
    for (const name of SETTINGS) if (random.chance(0.5)) trial[name] *= Math.exp(2.4 * (random.next() - 0.5));
  }
}

/** Apparent tardiness cost with noise: a different, passable schedule every time. */
export function dispatchAtRandom(model: ShopModel, random: Random): Sequencing {
  const rule = atcs(ATCS_DEFAULTS);
  return dispatch(model, { value: (step) => rule.value(step) + NOISE * random.next() });
}
