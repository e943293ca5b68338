import type { Evaluation, Kpi } from "../evaluation.ts";
import { readBookings } from "./bookings.ts";
import { soonestCompletions } from "./bounds/route-times.ts";
import { measurePlan, type OrderMeasures, type ShopMeasures, type ShopSummary } from "./measures.ts";
import type { PlannedOperation, ShopDecisions } from "./plan.ts";
import { SHOP_OBJECTIVES, type ShopNeed, type ShopObjective, type ShopProblem } from "./problem.ts";
import { readResourceUse } from "./resource-use.ts";
import { findViolations } from "./violations.ts";

export interface EvaluatedOperation extends PlannedOperation {
  family: string | undefined;
  /** Open minutes of setup and of work. */
  setup: number;
  minutes: number;
  pinned: boolean;
  /** The people and tools of its option; absent if it needs none. */
  needs?: ShopNeed[];
}

export interface ShopEvaluation extends Evaluation, ShopMeasures {
  /** Each term with its order weights, before the objective's own weight on it. */
  parts: Record<ShopObjective, number>;
  /** Machine by machine, each in running order. */
  operations: EvaluatedOperation[];
}

export function evaluateShop(problem: ShopProblem, decisions: ShopDecisions): ShopEvaluation {
  const bookings = readBookings(problem, decisions);
  const use = readResourceUse(problem, bookings);
  const measures = measurePlan(problem, bookings, use, soonestCompletions(problem, bookings.calendars));
  const parts = objectiveParts(problem, measures);
  return {
    objective: SHOP_OBJECTIVES.reduce(
      (total, name) => total + (problem.objective[name] ?? 0) * parts[name],
      0,
    ),
    parts,
    kpis: headlineFigures(measures.summary),
    violations: findViolations(problem, decisions, bookings, use),
    ...measures,
    operations: bookings.queues.flatMap((queue) =>
      queue.bookings.map(({ planned, operation, option, setup }) => ({
        order: planned.order,
        step: planned.step,
        machine: planned.machine,
        ...(planned.option !== undefined && { option: planned.option }),
        setupStart: planned.setupStart,
        start: planned.start,
        end: planned.end,
        family: operation.family,
        setup,
        minutes: option?.minutes ?? 0,
        pinned: operation.pin !== undefined,
        ...(option?.needs && { needs: option.needs }),
      })),
    ),
  };
}

function objectiveParts(problem: ShopProblem, { orders, summary }: ShopMeasures): ShopEvaluation["parts"] {
  const weighted = (measure: (order: OrderMeasures) => number): number =>
    orders.reduce((total, order, index) => total + problem.orders[index].weight * measure(order), 0);
  return {
    tardiness: weighted((order) => order.tardiness),
    tardyOrders: weighted((order) => Number(order.isLate)),
    flowTime: weighted((order) => order.flowTime),
    maxTardiness: summary.tardiness.max,
    makespan: summary.makespan,
    setupTime: summary.setup.total,
  };
}

function headlineFigures(summary: ShopSummary): Kpi[] {
  const minutes = (key: string, label: string, value: number, better: Kpi["better"] = "lower"): Kpi => ({
    key,
    label,
    value,
    unit: "minutes",
    better,
  });
  return [
    { key: "lateOrders", label: "Late orders", value: summary.lateOrders, unit: "count", better: "lower" },
    {
      key: "onTimeRate",
      label: "On time",
      value: 100 - summary.percentLate,
      unit: "percent",
      better: "higher",
    },
    minutes("avoidableTardiness", "Avoidable tardiness", summary.avoidableTardiness.total),
    minutes("makespan", "Makespan", summary.makespan),
    minutes("setupTime", "Setup time", summary.setup.total),
    { key: "load", label: "Machine load", value: summary.load, unit: "percent", better: "neither" },
    minutes("meanFlowTime", "Mean flow time", summary.flowTime.mean),
    minutes("maxTardiness", "Worst tardiness", summary.tardiness.max),
    minutes("totalTardiness", "Total tardiness", summary.tardiness.total),
    minutes("overdueTardiness", "Overdue at the start", summary.overdue.total, "neither"),
    {
      key: "utilisation",
      label: "Utilisation (Silva)",
      value: summary.utilisation,
      unit: "percent",
      better: "neither",
    },
  ];
}
