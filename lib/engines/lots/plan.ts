import { z } from "zod";
import { planHeader, signedAmount } from "../fields.ts";
import { LOT_LIMITS, lotPlace } from "./problem.ts";

const lotsSchema = z
  .array(z.strictObject({ ...lotPlace, quantity: signedAmount }))
  .max(LOT_LIMITS.machineSlots);

const methodPart = z.enum(["start", "annealing", "exact-model", "relax-and-fix", "fix-and-optimize"]);

export const lotPlanSchema = z.strictObject({
  ...planHeader,
  kind: z.literal("lots"),
  lots: lotsSchema.default([]),
  /** Where there is no valid plan: the plan that misses least. Its evaluation lists what it misses. */
  closest: z.strictObject({ lots: lotsSchema }).optional(),
  /** The parts of the method that improved on the best plan so far, in the order in which they first did. */
  producedBy: z.array(methodPart).optional(),
});

export type LotPlan = z.output<typeof lotPlanSchema>;
export type LotDecisions = Pick<LotPlan, "lots" | "closest" | "producedBy">;
export type MethodPart = z.output<typeof methodPart>;
export type Lot = LotPlan["lots"][number];

/** Whether two quantities differ by no more than round-off. */
export function sameQuantity(one: number, other: number): boolean {
  return Math.abs(one - other) <= 1e-3 + 1e-7 * Math.abs(other);
}
