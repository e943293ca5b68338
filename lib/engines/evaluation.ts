export type KpiUnit = "money" | "minutes" | "hours" | "percent" | "count" | "units" | "score";

export interface Kpi {
  /** Stable across releases, so that runs can be compared over time. */
  key: string;
  label: string;
  /** Percentages run from 0 to 100. */
  value: number;
  unit: KpiUnit;
  better: "lower" | "higher" | "neither";
}

export interface Violation {
  rule: string;
  /** A sentence for a planner, naming what breaks the rule and by how much. */
  message: string;
  /** What a screen should mark, such as `{ order: "A", step: 2 }`. */
  where?: Record<string, string | number>;
}

/** What a plan's decisions amount to. Each level adds the detail that its screen draws. */
export interface Evaluation {
  objective: number;
  /** The terms of the objective, by name. */
  parts: Record<string, number>;
  /** The headline figures, most important first. */
  kpis: Kpi[];
  violations: Violation[];
}

/** Whether `value` passes `limit` by more than solver round-off. NaN passes every limit. */
export function exceeds(value: number, limit: number): boolean {
  return !(value <= limit + 1e-3 + 1e-7 * Math.abs(limit));
}
