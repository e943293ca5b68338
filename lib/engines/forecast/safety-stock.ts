import jStat from "jstat";
import { PERIODS_A_YEAR, type Period } from "./series.ts";

export interface SafetyStockInputs {
  /** Of the forecast's error in one period. */
  deviation: number;
  period: Period;
  leadDays: number;
  /** The percentage of lead times that should pass without running out. */
  serviceLevel: number;
}

/** The stock that covers the forecast's error over the lead time, if errors are normal and independent. */
export function safetyStock(inputs: SafetyStockInputs): {
  quantity: number;
  factor: number;
  leadPeriods: number;
} {
  const factor = Math.max(0, jStat.normal.inv(inputs.serviceLevel / 100, 0, 1));
  const leadPeriods = (inputs.leadDays * PERIODS_A_YEAR[inputs.period]) / PERIODS_A_YEAR.day;
  return { quantity: factor * inputs.deviation * Math.sqrt(leadPeriods), factor, leadPeriods };
}
