// How the sentences of this level name places.
import type { LotProblem } from "./problem.ts";

/** `slot` counts from 0 over the whole horizon. */
export function slotName(problem: LotProblem, slot: number): string {
  const { slotsPerPeriod, periods } = problem;
  return `slot ${(slot % slotsPerPeriod) + 1} of ${periods[Math.floor(slot / slotsPerPeriod)].id}`;
}

export function bucketName(problem: LotProblem, bucket: number): string {
  return problem.timing === "fixed" ? slotName(problem, bucket) : problem.periods[bucket].id;
}

/** The period and slot of a slot of the horizon, counted from 1 as in a plan. */
export function slotPlace(problem: LotProblem, slot: number): { period: number; slot: number } {
  const { slotsPerPeriod } = problem;
  return { period: Math.floor(slot / slotsPerPeriod) + 1, slot: (slot % slotsPerPeriod) + 1 };
}
