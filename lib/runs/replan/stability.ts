// How much a replan minds moving published work, in a planner's words and as a price. Browser-safe.
import type { Plan, Problem } from "../../engines/documents.ts";
import type { Evaluation } from "../../engines/evaluation.ts";
import { sum } from "../../engines/figures.ts";
import type { Kind } from "../../engines/kinds.ts";
import type { ShopProblem } from "../../engines/shop/problem.ts";

export const STABILITIES = ["firm", "balanced", "free"] as const;
export type Stability = (typeof STABILITIES)[number];

export const STABILITY_LABELS: Record<Stability, string> = {
  firm: "Move as little as possible",
  balanced: "Move work only for a clear gain",
  free: "Move whatever gives a better plan",
};

/** A replan starts from a good plan, so it needs less time than a first one. */
export const REPLAN_SECONDS: Record<Kind, number> = {
  aggregate: 10,
  master: 10,
  materials: 10,
  lots: 30,
  shop: 3,
};

const FACTORS: Record<Stability, number> = { firm: 30, balanced: 1, free: 0 };
/** So that a plan that costs nothing still prefers to stay. */
const LEAST_PRICE = 0.01;
/** The share of an average lot's avoidable cost that a move must save. */
const LOT_SHARE = 0.25;
/** An aggregate plan's cost is mostly unavoidable, so the share is far smaller. */
const QUANTITY_SHARE = 0.02;
const LATE_ORDER_SHARE = 0.05;

/** The price of one move in the objective's unit, scaled to the published plan so that it suits any plant. */
export function stabilityPrice(
  stability: Stability,
  published: { problem: Problem; plan: Plan },
  evaluation: Evaluation,
): number {
  return FACTORS[stability] * Math.max(LEAST_PRICE, clearGain(published.problem, published.plan, evaluation));
}

function clearGain(problem: Problem, plan: Plan, { objective, parts }: Evaluation): number {
  if (problem.kind === "shop") return clearShopGain(problem);
  if (problem.kind === "materials") {
    return (
      (LOT_SHARE * (parts.orders + parts.holding)) / Math.max(1, "orders" in plan ? plan.orders.length : 0)
    );
  }
  if (plan.kind === "lots" || plan.kind === "master") {
    const avoidable = objective - (parts.production ?? 0) - (parts.late ?? 0);
    return (LOT_SHARE * avoidable) / Math.max(1, plan.lots.length);
  }
  return (QUANTITY_SHARE * Math.abs(objective)) / (problem.products.length * problem.periods.length);
}

/** An average operation's minutes on each term that adds up over orders; far less on those that one order sets. */
function clearShopGain({ orders, objective }: ShopProblem): number {
  const minutes = orders.flatMap(({ operations }) => operations.map(({ options }) => options[0].minutes));
  const mean = sum(minutes) / Math.max(1, minutes.length);
  const {
    tardiness = 0,
    flowTime = 0,
    maxTardiness = 0,
    makespan = 0,
    setupTime = 0,
    tardyOrders = 0,
  } = objective;
  const single = (maxTardiness + makespan + setupTime) / Math.max(1, orders.length);
  return mean * (tardiness + flowTime + single) + LATE_ORDER_SHARE * tardyOrders;
}
