import type { Kpi } from "@/lib/engines/evaluation.ts";
import type { Kind } from "@/lib/engines/kinds.ts";

const MOST_HEADLINES = 4;

/** Delivery, cost, changeovers and load, as each level measures them. An aggregate plan's own order serves. */
const HEADLINES: Record<Kind, string[]> = {
  aggregate: [],
  master: ["serviceLevel", "averageStock", "overtimeHours", "load"],
  materials: ["onTime", "cost", "orders", "load"],
  lots: ["onTime", "cost", "changeoverHours", "load"],
  shop: ["onTimeRate", "lateOrders", "setupTime", "load"],
};

export function headlineKpis(kind: Kind, kpis: readonly Kpi[]): Kpi[] {
  const named = HEADLINES[kind].flatMap((key) => kpis.find((kpi) => kpi.key === key) ?? []);
  return [...new Set([...named, ...kpis])].slice(0, MOST_HEADLINES);
}
