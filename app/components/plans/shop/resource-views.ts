// The people and tools of a shop plan, as its screen needs them.
import { own } from "@/lib/engines/fields.ts";
import type { ShopEvaluation } from "@/lib/engines/shop/evaluate.ts";
import type { ResourceMeasures } from "@/lib/engines/shop/measures.ts";
import { stepKey, type ShopDecisions } from "@/lib/engines/shop/plan.ts";
import { unitsOverTime, type ShopNeed, type ShopProblem } from "@/lib/engines/shop/problem.ts";
import { resourceUse, type Holding, type UseLevel } from "@/lib/engines/shop/resource-use.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import type { Stop } from "@/lib/plant/shop-context.ts";
import { formatNumber } from "../../ui/format.ts";
import type { Bar, Span } from "./schedule.ts";

export interface Hold extends Holding {
  bar: Bar;
}

export interface ResourceView {
  id: string;
  name: string | undefined;
  isTool: boolean;
  /** With nobody absent. */
  units: number;
  /** Whether it does one step at a time, so that its row can show the steps themselves. */
  isSingle: boolean;
  closed: Span[];
  stops: Stop[];
  measures: ResourceMeasures;
  levels: UseLevel[];
  /** In order of time. */
  holds: Hold[];
  /** The steps that need it, in the order in which they take it. */
  bars: Bar[];
}

export function viewResources(
  { problem, plan, context }: { problem: ShopProblem; plan: ShopDecisions; context: PlanContext },
  evaluation: ShopEvaluation,
  bars: ReadonlyMap<string, Bar>,
): ResourceView[] {
  const use = problem.resources?.length ? resourceUse(problem, plan) : [];
  return (problem.resources ?? []).map((resource, index) => {
    const { id, closed, keptInPauses } = resource;
    const detail = own(context.resources, id);
    const units =
      detail?.units ?? unitsOverTime(resource).reduce((most, [, each]) => Math.max(most, each), 0);
    const holds = use[index].holds.flatMap((hold) => {
      const bar = bars.get(stepKey(hold));
      return bar ? { ...hold, bar } : [];
    });
    return {
      id,
      name: detail?.name,
      isTool: keptInPauses,
      units,
      isSingle: units === 1 && holds.every((hold) => hold.units === 1),
      closed,
      stops: context.stops.filter((stop) => stop.kind === "absence" && stop.id === id),
      measures: evaluation.resources[index],
      levels: use[index].levels,
      holds,
      bars: [...new Set(holds.map(({ bar }) => bar))],
    };
  });
}

export function holdsAt({ holds }: ResourceView, minute: number): Hold[] {
  return holds.filter(({ from, to }) => from <= minute && minute < to);
}

/** Such as "2 × OPERATORS, SETTER (setup)". */
export function describeNeeds(needs: readonly ShopNeed[] = []): string {
  const describe = ({ resource, units, for: phase }: ShopNeed): string =>
    `${units === 1 ? "" : `${formatNumber(units)} × `}${resource}${phase === "setup" ? " (setup)" : ""}`;
  return needs.map(describe).join(", ");
}
