// Two plans of one level, side by side.
import { evaluatePlan, type Plan } from "../../engines/documents.ts";
import type { PlannedSnapshot } from "../../plant/links/published-plan.ts";
import { minutesPassed, periodsPassed, shiftPlan } from "../replan/shift-plan.ts";
import { compareKpis, type KpiChange } from "./compare-kpis.ts";
import { fairVerdicts } from "./fair-verdicts.ts";
import { latenessOf } from "./lateness.ts";
import { listMoves, type Moves } from "./list-moves.ts";

export interface LatenessChange {
  /** An order, late by minutes; or a product, short by units. */
  id: string;
  /** Null where the first plan does not have it. */
  before: number | null;
  after: number;
}

export interface Comparison extends Moves {
  kpis: KpiChange[];
  /** The number of operations or quantities that moved. */
  moved: number;
  becameLate: LatenessChange[];
  noLongerLate: LatenessChange[];
  /** Late in both, by different amounts. */
  stillLate: LatenessChange[];
  /** Orders or products that only the second plan has, and only the first. */
  added: string[];
  removed: string[];
  /** False where one starts later, so that totals cover different work. */
  sameHorizon: boolean;
}

/** A replan's own `baseline` is closer than a plain shift, since it leaves out what was made in the meantime. */
export function comparePlans(before: PlannedSnapshot, after: PlannedSnapshot, baseline?: Plan): Comparison {
  const { kind } = after.problem;
  const sameHorizon = minutesPassed(before.context, after.context) === 0;
  const [first, second] = [before, after].map(({ problem, plan }) => evaluatePlan(problem, plan));
  const [was, is] = [latenessOf(kind, first), latenessOf(kind, second)];
  const lateness = [...is]
    .map(([id, amount]) => ({ id, before: was.get(id) ?? null, after: amount }))
    .sort((a, b) => Math.abs(b.after - (b.before ?? 0)) - Math.abs(a.after - (a.before ?? 0)));
  const moves =
    minutesPassed(before.context, after.context) < 0
      ? reversed(movesTo(after, before))
      : movesTo(before, after, baseline);
  return {
    ...moves,
    kpis: fairVerdicts(
      compareKpis(first.kpis, second.kpis),
      { ...before, evaluation: first },
      { ...after, evaluation: second },
    ),
    moved: moves.operations.length + moves.quantities.length,
    becameLate: lateness.filter((each) => each.after > 0 && !each.before),
    noLongerLate: lateness.filter((each) => each.after === 0 && each.before),
    stillLate: lateness.filter(
      (each) => each.after > 0 && each.before && Math.abs(each.after - each.before) >= 0.5,
    ),
    added: [...is.keys()].filter((id) => !was.has(id)),
    removed: [...was.keys()].filter((id) => !is.has(id)),
    sameHorizon,
  };
}

function movesTo(
  earlier: PlannedSnapshot,
  later: PlannedSnapshot,
  baseline: Plan = shiftPlan(earlier, later),
): Moves {
  const covered = earlier.context.periods.length - periodsPassed(earlier.context, later.context);
  return listMoves(baseline, later, covered);
}

function reversed({ operations, quantities, compared }: Moves): Moves {
  const swap = <Move extends { before: unknown; after: unknown }>(move: Move): Move => ({
    ...move,
    before: move.after,
    after: move.before,
  });
  return { operations: operations.map(swap), quantities: quantities.map(swap), compared };
}
