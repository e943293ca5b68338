import { z } from "zod";
import { planHeader, signedAmount } from "../fields.ts";
import { LOT_LIMITS, lotPlace } from "./problem.ts";

const lotsSchema = z
  .array(z.strictObject({ ...lotPlace, quantity: signedAmount }))
  .max(LOT_LIMITS.machineSlots);

export const lotPlanSchema = z.strictObject({
  ...planHeader,
  kind: z.literal("lots"),
  lots: lotsSchema.default([]),
  /** Where there is no valid plan: the plan that misses least. Its evaluation lists what it misses. */
  closest: z.strictObject({ lots: lotsSchema }).optional(),
});

export type LotPlan = z.output<typeof lotPlanSchema>;
export type LotDecisions = Pick<LotPlan, "lots" | "closest">;
export type Lot = LotPlan["lots"][number];

/** Whether two quantities differ by no more than round-off. */
export function sameQuantity(one: number, other: number): boolean {
  return Math.abs(one - other) <= 1e-3 + 1e-7 * Math.abs(other);
}
