// The shop plan document.
import { z } from "zod";
import { id, planHeader, position } from "../fields.ts";
import { SHOP_LIMITS, type ShopOperation, type ShopOption } from "./problem.ts";

const plannedOperationSchema = z.strictObject({
  order: id,
  step: position,
  machine: id,
  /** Which of the step's options, where it is not the first on that machine. */
  option: position.optional(),
  setupStart: z.number(),
  start: z.number(),
  end: z.number(),
});

export const shopPlanSchema = z.strictObject({
  ...planHeader,
  kind: z.literal("shop"),
  operations: z.array(plannedOperationSchema).max(SHOP_LIMITS.operations).default([]),
});

export type PlannedOperation = z.output<typeof plannedOperationSchema>;
export type ShopPlan = z.output<typeof shopPlanSchema>;
export type ShopDecisions = Pick<ShopPlan, "operations">;

/** Names one step of one order. Steps count from 1. */
export type StepRef = Pick<PlannedOperation, "order" | "step">;

/** A map key for a step. The step comes first, as an order's id may hold any separator. */
export function stepKey({ order, step }: StepRef): string {
  return `${step}:${order}`;
}

export function operationsByStep({ operations }: ShopDecisions): Map<string, PlannedOperation> {
  return new Map(operations.map((operation) => [stepKey(operation), operation]));
}

/** The option that a plan gives a step; nothing if the step has no such option on that machine. */
export function optionOf(
  { options }: Pick<ShopOperation, "options">,
  { machine, option }: Pick<PlannedOperation, "machine" | "option">,
): ShopOption | undefined {
  if (option === undefined) return options.find((other) => other.machine === machine);
  return options[option - 1]?.machine === machine ? options[option - 1] : undefined;
}

/** Sorts one machine's operations into the order in which it runs them. */
export function byRunningOrder(a: PlannedOperation, b: PlannedOperation): number {
  return a.start - b.start || a.end - b.end || a.setupStart - b.setupStart;
}
