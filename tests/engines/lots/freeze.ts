import { applicableLots } from "@/lib/engines/lots/count-moves.ts";
import type { LotDecisions } from "@/lib/engines/lots/plan.ts";
import type { LotProblem } from "@/lib/engines/lots/problem.ts";

/** The problem with its first `periods` periods frozen as the plan has them. Pins in later periods stay. */
export function freezeLots(problem: LotProblem, plan: LotDecisions, periods: number): LotProblem {
  const frozenPeriods = Math.min(periods, problem.periods.length);
  const frozen = applicableLots(problem, plan.lots).filter(({ period }) => period <= frozenPeriods);
  const later = (problem.pinnedLots ?? []).filter(({ period }) => period > frozenPeriods);
  return { ...problem, frozenPeriods, pinnedLots: [...frozen, ...later] };
}
