// What a step must keep to beyond its routing. Each source is one rule; add a new one to `SOURCES`.
import { MINUTE } from "../calendar/days.ts";
import type { PublishedPlan } from "../links/published-plan.ts";
import type { OpenStep } from "../position/order-flow.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Step } from "../routes.ts";
import type { PartWait } from "../shop-context.ts";
import { keepToLotSchedule } from "./shop-lot-terms.ts";
import type { OpenOrder } from "./shop-orders.ts";
import { waitForParts } from "./shop-supplies.ts";

/** A step that is running is where it is, and keeps to none of these. */
export interface StepTerms {
  /** The instant before which it cannot start. */
  release?: number;
  /** Steps of other orders, by their routing's number, or else their last. Those not in the schedule are ignored. */
  after?: { order: string; step?: number }[];
  /** The codes of the machines to keep it to. Ignored if none of them can do it. */
  machines?: string[];
  /** The parts that are the reason for its release and links, for screens to name. */
  parts?: PartWait[];
}

export type TermSource = (
  view: PlantView,
  orders: readonly OpenOrder[],
  parent?: PublishedPlan,
) => Iterable<[OpenStep, StepTerms]>;

const SOURCES: TermSource[] = [waitsUnderWay, waitForParts, keepToLotSchedule];

export function stepTerms(...given: Parameters<TermSource>): Map<OpenStep, StepTerms> {
  const terms = new Map<OpenStep, StepTerms>();
  for (const [step, more] of SOURCES.flatMap((source) => [...source(...given)])) {
    const { release = -Infinity, after = [], machines, parts = [] } = terms.get(step) ?? {};
    terms.set(step, {
      release: Math.max(release, more.release ?? -Infinity),
      after: [...after, ...(more.after ?? [])],
      machines: more.machines ?? machines,
      parts: [...parts, ...(more.parts ?? [])],
    });
  }
  return terms;
}

/** Where a step's machines differ, the longest. */
export function waitAfter({ options }: Step): number {
  return Math.max(...options.map(({ row }) => row.waitMinutes ?? 0));
}

/** Paint goes on drying after its step is reported as finished, and has left the problem. */
function waitsUnderWay(view: PlantView, orders: readonly OpenOrder[]): [OpenStep, StepTerms][] {
  return orders.flatMap(({ row, steps: [next] }): [OpenStep, StepTerms][] => {
    const before = view.routes.get(row.product)?.findLast(({ number }) => number < next.number);
    const finished = view.reports.get(row.code)?.findLast(({ step }) => step === before?.number);
    if (!before || !finished || next.reports.length > 0 || waitAfter(before) === 0) return [];
    return [[next, { release: finished.instant + waitAfter(before) * MINUTE }]];
  });
}
