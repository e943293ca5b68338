// Browser-safe.
import type { Kpi } from "../../engines/evaluation.ts";

export interface KpiChange extends Omit<Kpi, "value"> {
  before: number;
  after: number;
  verdict: "better" | "worse" | "same" | "changed";
}

export function compareKpis(before: readonly Kpi[], after: readonly Kpi[]): KpiChange[] {
  return after.flatMap(({ value, ...kpi }) => {
    const earlier = before.find(({ key }) => key === kpi.key)?.value;
    if (earlier === undefined) return [];
    const same = Math.abs(value - earlier) <= 1e-4 + 1e-9 * Math.abs(earlier);
    const gain = value > earlier === (kpi.better === "higher") ? "better" : "worse";
    return {
      ...kpi,
      before: earlier,
      after: value,
      verdict: same ? "same" : kpi.better === "neither" ? "changed" : gain,
    };
  });
}
