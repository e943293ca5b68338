// Changes that a planner makes to a master schedule by hand. Periods count from 1, as in a plan.
import { at } from "../fields.ts";
import { sum } from "../figures.ts";
import type { MasterLot, MasterPlan } from "./plan.ts";
import { placeOf, type MasterProblem } from "./problem.ts";

/** Pins are part of the problem, so an edit can change both. */
export interface MasterDraft {
  problem: MasterProblem;
  plan: MasterPlan;
}

export type MasterPlace = Omit<MasterLot, "quantity">;

/** Sets a quantity, to the nearest whole lot, and pins it so that optimising the rest keeps it. */
export function setQuantity(
  { problem, plan }: MasterDraft,
  place: MasterPlace,
  quantity: number,
): MasterDraft {
  const lot = inWholeLots(problem, place, quantity);
  const others = without(plan.lots, place);
  return pinQuantity(
    { problem, plan: { ...plan, lots: lot.quantity > 0 ? [...others, lot] : others } },
    place,
    true,
  );
}

/** Adds the quantity to what the new place has, and pins the sum. The old place is left free. */
export function moveQuantity(draft: MasterDraft, from: MasterPlace, to: MasterPlace): MasterDraft {
  const { problem } = pinQuantity(draft, from, false);
  const plan = { ...draft.plan, lots: without(draft.plan.lots, from) };
  return setQuantity({ problem, plan }, to, quantityAt(draft.plan, from) + quantityAt(plan, to));
}

export function pinQuantity(
  { problem, plan }: MasterDraft,
  place: MasterPlace,
  pinned: boolean,
): MasterDraft {
  const others = without(problem.pins ?? [], place);
  const pins = pinned ? [...others, inWholeLots(problem, place, quantityAt(plan, place))] : others;
  return { problem: { ...problem, pins }, plan };
}

function quantityAt(plan: MasterPlan, place: MasterPlace): number {
  return sum(plan.lots.filter((lot) => placeOf(lot) === placeOf(place)).map(({ quantity }) => quantity));
}

function without(lots: MasterLot[], place: MasterPlace): MasterLot[] {
  return lots.filter((lot) => placeOf(lot) !== placeOf(place));
}

/** Asking for a little gives one lot, not none. */
function inWholeLots(
  problem: MasterProblem,
  { product, resource, period }: MasterPlace,
  quantity: number,
): MasterLot {
  const lotSize = at(problem.products.find(({ id }) => id === product)?.lotSize ?? 1, period - 1);
  const lots = quantity > 1e-6 ? Math.max(1, Math.round(quantity / lotSize)) : 0;
  return { product, resource, period, quantity: lots * lotSize };
}
