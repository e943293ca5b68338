// What the levels share in carrying a published plan over to a new snapshot.
import type { PlanOf, ProblemOf } from "../../engines/documents.ts";
import { sum } from "../../engines/figures.ts";
import type { Kind } from "../../engines/kinds.ts";
import { groupBy } from "../../plant/groups.ts";
import type { InputName } from "../../plant/links/stale-inputs.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
import { recordedOutput } from "../../plant/position/order-progress.ts";
import type { PlantView } from "../../plant/position/plant-view.ts";
import { periodsPassed, shiftPeriods } from "./shift-plan.ts";

export interface CarryOver<K extends Kind> {
  view: PlantView;
  published: { problem: ProblemOf<K>; plan: PlanOf<K>; context: PlanContext };
  /** What has changed since the published plan was made. */
  news: InputName[];
  problem: ProblemOf<K>;
  context: PlanContext;
  /** The published plan on the new horizon. */
  shifted: PlanOf<K>;
  /** False leaves frozen and pinned work free. */
  hold: boolean;
}

export interface Carried<K extends Kind> {
  /** With frozen and pinned work held. */
  problem: ProblemOf<K>;
  /** What is left to do of the published plan: where the search starts, and what moves are counted against. */
  baseline: PlanOf<K>;
  /** One sentence for each piece of work that should have been held, and cannot be. */
  released: string[];
}

/** How many leading periods begin inside the frozen zone. */
export function frozenPeriodCount({ periods, frozenUntil }: PlanContext): number {
  return frozenUntil ? periods.filter(({ start }) => Date.parse(start) < Date.parse(frozenUntil)).length : 0;
}

/** The published plan's pins beyond its frozen zone. Those inside it are held by the new zone, or by nothing. */
export function pinsByHand<Pin extends { period: number }>(
  pins: readonly Pin[] = [],
  published: PlanContext,
  context: PlanContext,
): Pin[] {
  const frozen = frozenPeriodCount(published);
  return shiftPeriods(
    pins.filter(({ period }) => period > frozen),
    periodsPassed(published, context),
  );
}

/** By product, what was recorded as made after an instant. */
export function madeSince(view: PlantView, instant: number): Map<string, number> {
  const output = recordedOutput(view).filter((made) => made.instant > instant);
  const byProduct = [...groupBy(output, ({ product }) => product)];
  return new Map(byProduct.map(([product, made]) => [product, sum(made.map(({ quantity }) => quantity))]));
}

/** Takes what is already made off the lots under way, in the order given. Lots that are finished drop out. */
export function lessMade<Lot extends { product: string; quantity: number }>(
  lots: readonly Lot[],
  made: ReadonlyMap<string, number>,
  isUnderWay: (lot: Lot) => boolean,
): Lot[] {
  const left = new Map(made);
  return lots.flatMap((lot) => {
    const done = isUnderWay(lot) ? Math.min(lot.quantity, left.get(lot.product) ?? 0) : 0;
    if (done <= 0) return lot;
    left.set(lot.product, left.get(lot.product)! - done);
    return lot.quantity - done > 1e-6 ? { ...lot, quantity: lot.quantity - done } : [];
  });
}

/** When the part of a span that the published plan covered began. */
export function coveredFrom(span: { start: string }, published: PlanContext): number {
  return Math.max(Date.parse(span.start), Date.parse(published.start));
}
