// How a new master schedule relates to an earlier one over the same periods.
import { exceeds } from "../evaluation.ts";
import { at, own } from "../fields.ts";
import type { MasterDecisions, MasterLot } from "./plan.ts";
import { placeOf, type MasterProblem } from "./problem.ts";

/** A plan may list one place more than once; its quantities add up. */
export function lotsByPlace(lots: MasterLot[]): Map<string, MasterLot> {
  const places = new Map<string, MasterLot>();
  for (const lot of lots) {
    const place = placeOf(lot);
    places.set(place, { ...lot, quantity: lot.quantity + (places.get(place)?.quantity ?? 0) });
  }
  return places;
}

/** The lots whose product, resource and period the problem still has. */
function lotsThatApply(problem: MasterProblem, lots: MasterLot[]): Map<string, MasterLot> {
  const rates = new Map(problem.products.map((product) => [product.id, product.rates]));
  return lotsByPlace(
    lots.filter((lot) => lot.period <= problem.periods.length && own(rates.get(lot.product), lot.resource)),
  );
}

/** One move is one of the earlier plan's lots whose quantity differs. Work added elsewhere moves nothing. */
export function countMasterMoves(
  problem: MasterProblem,
  before: MasterDecisions,
  after: MasterDecisions,
): number {
  const later = lotsByPlace(after.lots);
  let moves = 0;
  for (const [place, { quantity: was }] of lotsThatApply(problem, before.lots)) {
    const is = later.get(place)?.quantity ?? 0;
    if (was > 0 && (exceeds(was, is) || exceeds(is, was))) moves++;
  }
  return moves;
}

/** Freezes the first `periods` periods as the plan has them, to the nearest whole lot where lot sizes have changed. */
export function freezeMaster(problem: MasterProblem, plan: MasterDecisions, periods: number): MasterProblem {
  const frozenPeriods = Math.min(periods, problem.periods.length);
  const lotSizes = new Map(problem.products.map((product) => [product.id, product.lotSize]));
  const frozen = [...lotsThatApply(problem, plan.lots).values()]
    .filter(({ period, quantity }) => period <= frozenPeriods && quantity > 0)
    .map((lot) => {
      const lotSize = at(lotSizes.get(lot.product)!, lot.period - 1);
      return { ...lot, quantity: lotSize * Math.round(lot.quantity / lotSize) };
    });
  const later = (problem.pins ?? []).filter(({ period }) => period > frozenPeriods);
  return { ...problem, frozenPeriods, pins: [...frozen, ...later] };
}
