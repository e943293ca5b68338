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

/** The last period in which a plan makes anything. Later ones are new to a rolling horizon, and free to fill. */
export function lastPlannedPeriod({ lots }: MasterDecisions): number {
  return lots.reduce((last, lot) => (lot.quantity > 0 ? Math.max(last, lot.period) : last), 0);
}

/** One move is one product, resource and period whose quantity differs, as far as the earlier plan reaches. */
export function countMasterMoves(
  problem: MasterProblem,
  before: MasterDecisions,
  after: MasterDecisions,
): number {
  const reach = lastPlannedPeriod(before);
  const undone = before.lots.map((lot) => ({ ...lot, quantity: -lot.quantity }));
  const changes = [...lotsThatApply(problem, [...undone, ...after.lots]).values()];
  return changes.filter(({ period, quantity }) => period <= reach && exceeds(Math.abs(quantity), 0)).length;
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
