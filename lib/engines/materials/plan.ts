import { z } from "zod";
import { id, planHeader, position, signedAmount } from "../fields.ts";

const orderSchema = z.strictObject({ item: id, period: position, quantity: signedAmount });

export const materialsPlanSchema = z.strictObject({
  ...planHeader,
  kind: z.literal("materials"),
  orders: z.array(orderSchema).default([]),
});

export type MaterialsPlan = z.output<typeof materialsPlanSchema>;
export type MaterialsDecisions = Pick<MaterialsPlan, "orders">;
/** What is made or bought of one item, by the period in which it starts. */
export type PlannedOrder = z.output<typeof orderSchema>;

/** A quantity up to this is no order, and pays no setup. */
export const NOTHING = 1e-6;
