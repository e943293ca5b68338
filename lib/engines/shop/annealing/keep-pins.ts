import { Random } from "../../search/random.ts";
import { Anchor } from "../model/anchor.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../model/timetable.ts";
import { Annealer } from "./annealer.ts";

const MOVES_PER_BATCH = 50;
const USUAL_BATCHES = 400;

/**
 * Rearranges a sequencing that misses pins until it keeps them all. Gives up, and returns nothing, when
 * `persists` says so: by default after a fixed amount of work.
 */
export function keepPins(
  model: ShopModel,
  sequencing: Sequencing,
  persists: (batches: number) => boolean = (batches) => batches < USUAL_BATCHES,
): Sequencing | undefined {
  if (!model.hasPins || timetableOf(model, sequencing).missedPins.length === 0) return sequencing;
  // An anchor that prices nothing makes the annealer respect `notBefore`.
  const anchor = sequencing.notBefore && new Anchor(model, { operations: [] }, 0);
  const annealer = new Annealer(model, new Random(1), anchor);
  annealer.begin(sequencing);
  for (let batches = 0; annealer.bestScore === Infinity; batches++) {
    if (!persists(batches)) return undefined;
    annealer.run(MOVES_PER_BATCH, 0);
  }
  return annealer.bestSequencing();
}
