import { capitalise, listed } from "../../figures.ts";
import type { Search } from "../../search/search.ts";
import { repair } from "../annealing/repair.ts";
import { Anchor } from "../model/anchor.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { describePin, pinConflictsOf } from "../pin-conflicts.ts";
import type { ShopDecisions } from "../plan.ts";
import { timetableOf } from "../timing/timetable.ts";
import { unstaffableSteps } from "../unstaffable-steps.ts";
import { nameStep } from "../wording.ts";
import { enumerate } from "./enumerate.ts";

const MOST_REASONS = 20;
const PROOF_NODES = 200_000;

/** Ends the search with the reasons, if a step can never have its resources or the pins plainly contradict each other. */
export function provesInfeasible(model: ShopModel, search: Search<ShopDecisions>): boolean {
  const conflicts = [...unstaffableSteps(model), ...pinConflictsOf(model)];
  if (conflicts.length === 0) return false;
  const reasons = conflicts.slice(0, MOST_REASONS).map(({ message }) => message);
  if (conflicts.length > reasons.length)
    reasons.push(`${conflicts.length - reasons.length} more steps are in conflict.`);
  search.proveInfeasible(reasons);
  return true;
}

/** Repairs a sequencing until it keeps every rule, it is proven that none can, or the search must stop. */
export function repairOrRefute(
  model: ShopModel,
  search: Search<ShopDecisions>,
  sequencing: Sequencing,
): Sequencing | undefined {
  const repaired = repair(model, sequencing);
  if (repaired) return repaired;
  search.phase(model.hasPins ? "Fitting the work around the pins" : "Looking for a first plan");
  const { best, bound } = enumerate(model, Infinity, PROOF_NODES);
  if (best) return best;
  if (bound < Infinity)
    return repair(model, sequencing, (batches) => batches < search.iterations && !search.shouldStop());
  search.proveInfeasible([noOrderOfWork(model, timetableOf(model, sequencing).misses)]);
  return undefined;
}

/** The reason, where only a full search shows that there is no plan. It names the suspects first. */
export function noOrderOfWork(model: ShopModel, suspects: number[] = []): string {
  const steps = [...new Set([...suspects, ...model.pinned])];
  const unpinned = steps.filter((operation) => !model.isPinned(operation));
  const pins = steps
    .filter((operation) => model.isPinned(operation))
    .map((operation) => describePin(model, operation));
  const names = listed(
    unpinned.map((operation) => nameStep(model.stepOf(operation))),
    MOST_REASONS,
  );
  const held = new Set(unpinned.flatMap((operation) => model.terms[model.firstOption[operation]].holds));
  const resources = listed([...new Set([...held].map(({ resource }) => model.resources[resource].id))]);
  const needs = [
    ...(held.size > 0 ? [`enough of ${resources}`] : []),
    ...(model.keepTogether ? ["a place right behind the step before"] : []),
  ];
  const aims = [
    ...(unpinned.length > 0 ? [`gives ${names} ${needs.join(" and ")}`] : []),
    ...(pins.length > 0 ? [`lets every pinned step start on time: ${listed(pins, MOST_REASONS)}`] : []),
  ];
  return capitalise(`no order of the work ${aims.join(", and ") || "keeps every rule"}.`);
}

/** The plan to stay close to, where moves have a price. */
export function anchorOf(
  model: ShopModel,
  { baseline, stability }: Search<ShopDecisions>,
): Anchor | undefined {
  return baseline && stability > 0 ? new Anchor(model, baseline, stability) : undefined;
}
