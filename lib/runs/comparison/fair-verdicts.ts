// "Better" and "worse" are said only of figures that two plans reached on equal terms. Browser-safe.
import type { AggregateEvaluation } from "../../engines/aggregate/evaluate.ts";
import type { Evaluation } from "../../engines/evaluation.ts";
import { at, own } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import type { LotEvaluation } from "../../engines/lots/evaluation.ts";
import type { MasterEvaluation } from "../../engines/master/evaluate.ts";
import type { MaterialsEvaluation } from "../../engines/materials/evaluate.ts";
import type { PlannedSnapshot } from "../../plant/links/published-plan.ts";
import { minutesPassed } from "../replan/shift-plan.ts";
import type { KpiChange } from "./compare-kpis.ts";

export type Evaluated = PlannedSnapshot & { evaluation: Evaluation };

/** What customers get. These compare between any two plans. */
const DELIVERY = /late|tardiness|backlog|unmet|unserved|onTime|serviceLevel|salesShare/i;
/** What a plan achieves, which serving less does not flatter. These compare over the same horizon. */
const RESULTS = new Set(["margin", "revenue", "belowSafety"]);
const STOCK = /stock|holding/i;
const NOTICED_SHARE = 1e-4;

/**
 * Cost, stock, overtime and setups fall when a plan serves less, starts later or is scored by other weights, and that is
 * no gain. Nor is it a loss that they rise with more served, nor a gain that stock falls as shortages grow.
 */
export function fairVerdicts(
  changes: readonly KpiChange[],
  before: Evaluated,
  after: Evaluated,
): KpiChange[] {
  const sameHorizon =
    minutesPassed(before.context, after.context) === 0 &&
    before.context.periods.length === after.context.periods.length;
  const [was, is] = [served(before), served(after)];
  const explained = Math.abs(is - was) <= NOTICED_SHARE * was ? undefined : is < was ? "better" : "worse";
  const runsShort = changes.some(
    ({ key, verdict }) => verdict === "worse" && (DELIVERY.test(key) || key === "belowSafety"),
  );
  const isFair = ({ key, verdict }: KpiChange): boolean => {
    if (verdict === "same" || DELIVERY.test(key)) return true;
    if (!sameHorizon) return false;
    if (runsShort && verdict === "better" && STOCK.test(key)) return false;
    if (key === "score") return scaleOf(before) === scaleOf(after);
    return RESULTS.has(key) || verdict !== explained;
  };
  return changes.map((change) => (isFair(change) ? change : { ...change, verdict: "changed" }));
}

/** The units that a plan delivers within its horizon; of an uploaded shop problem, its orders. */
function served({ problem, context, evaluation }: Evaluated): number {
  switch (problem.kind) {
    case "shop":
      return sum(problem.orders.map(({ id }) => own(context.orders, id)?.quantity ?? 1));
    case "master": {
      const { products } = evaluation as MasterEvaluation;
      return sum(products.map(({ demand, unmet, late }) => sum(demand) - sum(unmet) - late.at(-1)!));
    }
    case "aggregate": {
      const { sales, backlog } = (evaluation as AggregateEvaluation).totals;
      return sum(sales) - backlog.at(-1)!;
    }
    case "lots": {
      const demand = problem.products.flatMap((product) =>
        problem.periods.map((_, t) => at(product.demand, t)),
      );
      return sum(demand) - sum((evaluation as LotEvaluation).products.map(({ backlog }) => backlog.at(-1)!));
    }
    case "materials": {
      const demand = problem.items.map((item) => sum(problem.periods.map((_, t) => at(item.demand, t))));
      return (
        sum(demand) - sum((evaluation as MaterialsEvaluation).items.map(({ backlog }) => backlog.at(-1)!))
      );
    }
  }
}

function scaleOf({ problem }: Evaluated): string {
  if (problem.kind === "shop") return JSON.stringify(problem.objective);
  return problem.kind === "master" ? JSON.stringify(problem.weights) : "";
}
