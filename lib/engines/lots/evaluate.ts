import type { Kpi } from "../evaluation.ts";
import { at, splitPosition, type LimitSeries } from "../fields.ts";
import type { LimitUse, LotEvaluation, ProductFlow, TimedLot } from "./evaluation.ts";
import type { LotDecisions } from "./plan.ts";
import { belowTargetCostOf, slotCount, slotIndex, type LotProblem } from "./problem.ts";
import { findViolations } from "./rules.ts";
import { timeLots } from "./time-lots.ts";
import { timesById, type NameTime } from "./wording.ts";

export type { LimitUse, LotEvaluation, MachineUse, ProductFlow, TimedLot } from "./evaluation.ts";

/** Recomputes the cost, the KPIs, the broken rules and all that a screen draws from a plan's lots. */
export function evaluateLots(
  problem: LotProblem,
  decisions: LotDecisions,
  nameTime: NameTime = timesById(problem),
): LotEvaluation {
  const { machines, strays } = timeLots(problem, decisions.lots);
  const lots = machines.flatMap((machine) => machine.lots);
  const products = followStock(problem, lots);
  const stored = problem.periods.map((_, period) => sum(products, ({ stock }) => stock[period]));
  const detail = {
    machines,
    products,
    crews: againstLimit(countCrews(problem, lots), problem.crews),
    warehouse: againstLimit(stored, problem.warehouse),
  };
  const parts = {
    production: sum(lots, (lot) => lot.productionCost),
    changeover: sum(lots, (lot) => lot.changeover?.cost ?? 0),
    holding: sum(products, (product) => product.holdingCost),
    backlog: sum(products, (product) => product.backlogCost),
    ...(products.some(({ target }) => target) && {
      belowTarget: sum(products, (product) => product.belowTargetCost ?? 0),
    }),
  };
  const costed = { ...detail, parts, objective: sum(Object.values(parts), Number) };
  return {
    ...costed,
    kpis: measure(problem, costed, lots),
    violations: [...strays, ...findViolations(problem, detail, nameTime)],
  };
}

function sum<Item>(items: readonly Item[], value: (item: Item, index: number) => number): number {
  return items.reduce((total, item, index) => total + value(item, index), 0);
}

function againstLimit(used: number[], limits: LimitSeries): LimitUse {
  return { used, limit: used.map((_, index) => (Array.isArray(limits) ? limits[index] : limits)) };
}

function countCrews(problem: LotProblem, lots: TimedLot[]): number[] {
  const used = Array.from({ length: slotCount(problem) }, () => 0);
  for (const lot of lots) used[slotIndex(problem, lot)] += lot.crews;
  return used;
}

function followStock(problem: LotProblem, lots: TimedLot[]): ProductFlow[] {
  const outputs = new Map(problem.products.map(({ id }) => [id, problem.periods.map(() => 0)]));
  for (const lot of lots) {
    const output = outputs.get(lot.product);
    if (output) output[lot.period - 1] += lot.quantity;
  }
  return problem.products.map((product) => {
    const output = outputs.get(product.id) ?? [];
    const demand = output.map((_, period) => at(product.demand, period));
    let net = product.initialStock + (product.inProcess ?? 0) - product.initialBacklog;
    const closing = output.map((made, period) => {
      net += made - demand[period];
      return splitPosition(net, period === output.length - 1 ? product.finalStock : 0);
    });
    const stock = closing.map((position) => position.stock);
    const backlog = closing.map((position) => position.backlog);
    const holdingCost = product.holdingCost * sum(stock, Number);
    const backlogCost = product.backlogCost * sum(backlog, Number);
    const flow = { id: product.id, demand, output, stock, backlog, holdingCost, backlogCost };
    const { targetStock } = product;
    if (targetStock === undefined) return flow;
    const target = stock.map((_, period) => at(targetStock, period));
    const below = sum(target, (units, period) => Math.max(0, units - stock[period]));
    return { ...flow, target, belowTargetCost: belowTargetCostOf(product) * below };
  });
}

/** The share of demand served in its own period. Stock kept for the closing target would serve demand first. */
function servedOnTime(products: ProductFlow[]): number {
  const demand = sum(products, (product) => sum(product.demand, Number));
  const late = sum(products, ({ demand: due, stock, backlog }) =>
    sum(due, (units, period) => Math.min(units, Math.max(0, backlog[period] - stock[period]))),
  );
  return demand > 0 ? 100 * (1 - late / demand) : 100;
}

function measure(
  problem: LotProblem,
  { objective, parts, machines, products, crews, warehouse }: Omit<LotEvaluation, "kpis" | "violations">,
  lots: TimedLot[],
): Kpi[] {
  const changeoverHours = sum(lots, (lot) => lot.changeover?.hours ?? 0);
  const busyHours = changeoverHours + sum(lots, (lot) => lot.runHours);
  const availableHours = sum(machines, (machine) => sum(machine.availableHours, Number));
  const periods = problem.periods.length;
  const rows: [Kpi["key"], Kpi["label"], Kpi["value"], Kpi["unit"], Kpi["better"]][] = [
    ["cost", "Total cost", objective, "money", "lower"],
    ["onTime", "Demand served on time", servedOnTime(products), "percent", "higher"],
    ["changeovers", "Changeovers", lots.filter((lot) => lot.changeover).length, "count", "lower"],
    ["changeoverHours", "Changeover time", changeoverHours, "hours", "lower"],
    ["load", "Line load", availableHours > 0 ? (100 * busyHours) / availableHours : 0, "percent", "neither"],
    [
      "finalBacklog",
      "Closing backlog",
      sum(products, ({ backlog }) => backlog[periods - 1]),
      "units",
      "lower",
    ],
    ["meanStock", "Average stock", sum(warehouse.used, Number) / periods, "units", "lower"],
    ["productionCost", "Production cost", parts.production, "money", "lower"],
    ["changeoverCost", "Changeover cost", parts.changeover, "money", "lower"],
    ["holdingCost", "Holding cost", parts.holding, "money", "lower"],
    ["backlogCost", "Backlog cost", parts.backlog, "money", "lower"],
  ];
  if (parts.belowTarget !== undefined) {
    rows.push(["belowTargetCost", "Below-target cost", parts.belowTarget, "money", "lower"]);
  }
  if (problem.timing === "fixed") {
    rows.push(["peakCrews", "Most crews at once", Math.max(...crews.used), "count", "neither"]);
  }
  return rows.map(([key, label, value, unit, better]) => ({ key, label, value, unit, better }));
}
