import { listed } from "../../figures.ts";
import type { Search } from "../../search/search.ts";
import { keepPins } from "../annealing/keep-pins.ts";
import { Anchor } from "../model/anchor.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../model/timetable.ts";
import { describePin, pinConflictsOf } from "../pin-conflicts.ts";
import type { ShopDecisions } from "../plan.ts";
import { enumerate } from "./enumerate.ts";

const MOST_REASONS = 20;
const PROOF_NODES = 200_000;

/** Ends the search with the reasons, if the pins plainly contradict each other. */
export function refutesPins(model: ShopModel, search: Search<ShopDecisions>): boolean {
  const conflicts = pinConflictsOf(model);
  if (conflicts.length === 0) return false;
  const reasons = conflicts.slice(0, MOST_REASONS).map(({ message }) => message);
  if (conflicts.length > reasons.length)
    reasons.push(`${conflicts.length - reasons.length} more pins are in conflict.`);
  search.proveInfeasible(reasons);
  return true;
}

/** Mends a sequencing until it keeps every pin, it is proven that none can, or the search must stop. */
export function insistOnPins(
  model: ShopModel,
  search: Search<ShopDecisions>,
  sequencing: Sequencing,
): Sequencing | undefined {
  const mended = keepPins(model, sequencing);
  if (mended) return mended;
  search.phase("Fitting the work around the pins");
  const { best, isComplete } = enumerate(model, Infinity, PROOF_NODES);
  if (best) return best;
  if (!isComplete)
    return keepPins(model, sequencing, (batches) => batches < search.iterations && !search.shouldStop());
  search.proveInfeasible([unkeepablePins(model, timetableOf(model, sequencing).missedPins)]);
  return undefined;
}

/** The reason, where only a full search shows that the pins cannot be kept. It names the suspects first. */
export function unkeepablePins(model: ShopModel, suspects: number[] = []): string {
  const pinned = [...model.pinStart.keys()].filter((operation) => model.isPinned(operation));
  const pins = [...new Set([...suspects, ...pinned])].map((operation) => describePin(model, operation));
  return `No order of the work lets every pinned step start on time: ${listed(pins, MOST_REASONS)}.`;
}

/** The plan to stay close to, where moves have a price. */
export function anchorOf(
  model: ShopModel,
  { baseline, stability }: Search<ShopDecisions>,
): Anchor | undefined {
  return baseline && stability > 0 ? new Anchor(model, baseline, stability) : undefined;
}
