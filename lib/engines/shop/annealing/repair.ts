import { Random } from "../../search/random.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../timing/timetable.ts";
import { Annealer } from "./annealer.ts";

const MOVES_PER_BATCH = 50;
const USUAL_BATCHES = 400;

/**
 * Rearranges a sequencing that breaks rules, as by missing pins, until it keeps them all. Gives up, and returns
 * nothing, when `persists` says so: by default after a fixed amount of work.
 */
export function repair(
  model: ShopModel,
  sequencing: Sequencing,
  persists: (batches: number) => boolean = (batches) => batches < USUAL_BATCHES,
): Sequencing | undefined {
  const canMiss = model.hasPins || model.hasResources || model.keepTogether;
  if (!canMiss || timetableOf(model, sequencing).misses.length === 0) return sequencing;
  const annealer = new Annealer(model, new Random(1));
  annealer.begin(sequencing);
  for (let batches = 0; annealer.bestScore === Infinity; batches++) {
    if (!persists(batches)) return undefined;
    annealer.run(MOVES_PER_BATCH, 0);
  }
  return annealer.bestSequencing();
}
