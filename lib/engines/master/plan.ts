import { z } from "zod";
import { id, planHeader, position, signedAmount } from "../fields.ts";

const lotSchema = z.strictObject({ product: id, resource: id, period: position, quantity: signedAmount });

export const masterPlanSchema = z.strictObject({
  ...planHeader,
  kind: z.literal("master"),
  lots: z.array(lotSchema).default([]),
});

export type MasterPlan = z.output<typeof masterPlanSchema>;
export type MasterDecisions = Pick<MasterPlan, "lots">;
/** The output of one product on one resource in one period: a whole number of lots. */
export type MasterLot = z.output<typeof lotSchema>;
