// Changes that a planner makes to a lot schedule by hand. They may break rules: the evaluator says which.
import type { Lot } from "./plan.ts";
import { bucketIndex, type LotProblem } from "./problem.ts";
import { placeKey, timeLots } from "./time-lots.ts";

export type LotPlace = Pick<Lot, "machine" | "period" | "slot">;

/** Pins are part of the problem, so an edit can change both. */
export interface LotDraft {
  problem: LotProblem;
  lots: Lot[];
}

/** The new draft and where the lot now is, or why the edit cannot be made. */
export type LotEdit = (LotDraft & { place: LotPlace }) | { refusal: string };

type MarkedLot = Lot & { pinned: boolean };

export function samePlace(one: LotPlace, other: LotPlace): boolean {
  return samePeriod(one, other) && one.slot === other.slot;
}

function samePeriod(one: LotPlace, other: LotPlace): boolean {
  return one.machine === other.machine && one.period === other.period;
}

function placeOf({ machine, period, slot }: LotPlace): LotPlace {
  return { machine, period, slot };
}

export function canMake(problem: LotProblem, machine: string, product: string): boolean {
  const rates = problem.machines.find(({ id }) => id === machine)?.products ?? [];
  return rates.some(({ id }) => id === product);
}

/** Adds a lot, or changes the one in its place. In flexible timing, a slot past the last means "at the end". */
export function putLot(draft: LotDraft, lot: Lot): LotEdit {
  const lots = mark(draft);
  const pinned = lots.some((each) => each.pinned && samePlace(each, lot));
  const others = lots.filter((each) => !samePlace(each, lot));
  return settle(draft, others, { ...placeOf(lot), product: lot.product, quantity: lot.quantity, pinned });
}

export function removeLot(draft: LotDraft, place: LotPlace): LotDraft {
  return unmark(
    draft,
    mark(draft).filter((lot) => !samePlace(lot, place)),
  );
}

/**
 * A lot takes its pin along. If the new slot is taken, the two lots swap in fixed timing; in flexible timing,
 * where slots are only an order, the others make room. `changes` alters the lot on its way.
 */
export function moveLot(
  draft: LotDraft,
  from: LotPlace,
  to: LotPlace,
  changes?: Pick<Lot, "product" | "quantity">,
): LotEdit {
  const lots = mark(draft);
  const lot = lots.find((each) => samePlace(each, from));
  if (!lot) return { refusal: "There is no lot to move." };
  const others = lots.filter((each) => each !== lot);
  const moved = { ...lot, ...changes, ...placeOf(to) };
  if (draft.problem.timing === "flexible") {
    return settle(draft, others, moved, samePeriod(from, to) && from.slot < to.slot);
  }
  const swapped = others.map((each) => (samePlace(each, to) ? { ...each, ...placeOf(from) } : each));
  const stranded = others.find(
    (each) => samePlace(each, to) && !canMake(draft.problem, from.machine, each.product),
  );
  if (stranded && canMake(draft.problem, to.machine, moved.product)) {
    return { refusal: `That slot holds ${stranded.product}, which ${from.machine} cannot make in exchange.` };
  }
  return settle(draft, swapped, moved);
}

/** Puts `lot` among `others`. Where its slot is taken it goes before the lot that is there, or `after` it. */
function settle(draft: LotDraft, others: MarkedLot[], lot: MarkedLot, after: boolean = false): LotEdit {
  const { problem } = draft;
  if (!canMake(problem, lot.machine, lot.product)) {
    return { refusal: `${lot.machine} cannot make ${lot.product}.` };
  }
  const period = problem.periods[lot.period - 1];
  if (!period) return { refusal: "That is outside the horizon." };
  const neighbours = others.filter((each) => samePeriod(each, lot));
  const taken = new Set(neighbours.map(({ slot }) => slot));
  const [free] = Array.from({ length: problem.slotsPerPeriod }, (_, index) => index + 1)
    .filter((slot) => !taken.has(slot))
    .sort((one, other) => Math.abs(one - lot.slot) - Math.abs(other - lot.slot));
  if (free === undefined) return { refusal: `${lot.machine} has no free slot in ${period.id}.` };

  const rank = (each: MarkedLot): number => each.slot + (each !== lot ? 0 : after ? 0.5 : -0.5);
  const order = [...neighbours, lot].sort((one, other) => rank(one) - rank(other));
  const slots = [...neighbours.map(({ slot }) => slot), free].sort((one, other) => one - other);
  const placed = order.map((each, index) => ({ ...each, slot: slots[index] }));
  const elsewhere = others.filter((each) => !samePeriod(each, lot));
  return { ...unmark(draft, [...elsewhere, ...placed]), place: placeOf(placed[order.indexOf(lot)]) };
}

/** Unpinning a lot on a pinned line frees the line for new work; its other lots stay pinned. */
export function pinLot(draft: LotDraft, place: LotPlace, pinned: boolean): LotDraft {
  const problem = pinned ? draft.problem : withLinePin(draft.problem, place.machine, false);
  const lots = mark(draft).map((lot) => (samePlace(lot, place) ? { ...lot, pinned } : lot));
  return unmark({ ...draft, problem }, lots);
}

/** A pinned line runs exactly what it has now. Unpinning it leaves the frozen periods as they are. */
export function pinLine(draft: LotDraft, machine: string, pinned: boolean): LotDraft {
  const frozenPeriods = draft.problem.frozenPeriods ?? 0;
  const lots = mark(draft).map((lot) =>
    lot.machine === machine && lot.period > frozenPeriods ? { ...lot, pinned } : lot,
  );
  return unmark({ ...draft, problem: withLinePin(draft.problem, machine, pinned) }, lots);
}

function withLinePin(problem: LotProblem, id: string, pinned: boolean): LotProblem {
  const machines = problem.machines.map((machine) => {
    if (machine.id !== id) return machine;
    const { pinned: _was, ...rest } = machine;
    return pinned ? { ...rest, pinned } : rest;
  });
  return { ...problem, machines };
}

/** The whole quantity that fills the hours left at a place, after any changeover. */
export function fillingQuantity(draft: LotDraft, place: LotPlace, product: string): number {
  const { problem } = draft;
  const machine = problem.machines.find(({ id }) => id === place.machine);
  const rate = machine?.products.find(({ id }) => id === product);
  const own = draft.lots.filter((lot) => lot.machine === place.machine);
  const trial = putLot({ problem, lots: own }, { ...place, product, quantity: 0 });
  if (!machine || !rate || "refusal" in trial) return 0;
  const [use] = timeLots({ ...problem, machines: [machine] }, trial.lots).machines;
  const bucket = bucketIndex(problem, place);
  const hours = use.availableHours[bucket] - use.runHours[bucket] - use.changeoverHours[bucket];
  return Math.max(0, Math.floor(hours / rate.hoursPerUnit + 1e-6));
}

function mark({ problem, lots }: LotDraft): MarkedLot[] {
  const pins = new Set(problem.pinnedLots?.map(placeKey));
  return lots.map((lot) => ({ ...lot, pinned: pins.has(placeKey(lot)) }));
}

/** A pin that the draft did not meet stays, so that the evaluator goes on reporting it. */
function unmark(before: LotDraft, marked: MarkedLot[]): LotDraft {
  const pinnedLines = new Set(before.problem.machines.filter(({ pinned }) => pinned).map(({ id }) => id));
  const filled = new Set(before.lots.map(placeKey));
  const unmet = (before.problem.pinnedLots ?? []).filter((pin) => !filled.has(placeKey(pin)));
  const pins = new Map(unmet.map((pin) => [placeKey(pin), pin]));
  const lots = marked.map(({ pinned, ...lot }) => {
    if (pinned || pinnedLines.has(lot.machine)) pins.set(placeKey(lot), lot);
    return lot;
  });
  const { pinnedLots: _earlier, ...problem } = before.problem;
  return { problem: pins.size > 0 ? { ...problem, pinnedLots: [...pins.values()] } : problem, lots };
}
