import { z } from "zod";
import { id, planHeader, position, signedAmount } from "../fields.ts";

/** The classic ways to size a workforce. */
export const STRATEGIES = ["level", "peak", "chase"] as const;
export type Strategy = (typeof STRATEGIES)[number];

const byPeriod = z.array(signedAmount);

/** What one more hour of a resource is worth in one period, with the workforce as planned. */
const hourWorthSchema = z.strictObject({
  resource: id,
  period: position,
  source: z.enum(["regular", "overtime"]),
  /** Cost saved, or margin gained, by each extra hour. */
  worth: z.number(),
  /** The worth holds while the period's hours stay between `from` and `to`; null means no upper end. */
  from: z.number(),
  to: z.number().nullable(),
});

const insightsSchema = z.strictObject({
  /** The resource whose regular hours are worth most; null when more hours would gain nothing, or a team matters more. */
  bottleneck: id.nullable(),
  /**
   * Where people hold the plan back more than any resource: the teams whose time is worth something, the dearest first.
   * `worth` is that of one more worker-day in the `period` in which it is highest.
   */
  teams: z.array(z.strictObject({ id, period: position, worth: z.number() })).optional(),
  /** Only hours that are worth something, the most valuable first. */
  hours: z.array(hourWorthSchema),
  /** The priced products that use the bottleneck, the best earner first. `margin` is price less unit cost. */
  products: z.array(
    z.strictObject({ id, hoursPerUnit: z.number(), margin: z.number(), marginPerHour: z.number() }),
  ),
});

const strategyResultSchema = z.strictObject({
  method: z.enum(STRATEGIES),
  status: planHeader.status,
  /** Null when the strategy has no valid plan. */
  objective: z.number().nullable(),
  /** How much less this plan costs, or how much more it earns, than the strategy's. */
  saving: z.number().nullable(),
  /** The terms of the strategy's objective, as the evaluator names them. */
  parts: z.record(z.string(), z.number()).optional(),
  teams: z.array(z.strictObject({ id, workers: byPeriod })),
});

export const aggregatePlanSchema = z.strictObject({
  ...planHeader,
  kind: z.literal("aggregate"),
  products: z
    .array(
      z.strictObject({ id, regular: byPeriod, overtime: byPeriod, subcontract: byPeriod, sales: byPeriod }),
    )
    .default([]),
  teams: z.array(z.strictObject({ id, hired: byPeriod, fired: byPeriod })).default([]),
  transfers: z
    .array(z.strictObject({ from: id, to: id, period: position, workers: signedAmount }))
    .default([]),
  /** Present where the problem has resources. It describes the plan as solved, so an edit should drop it. */
  insights: insightsSchema.optional(),
  /** From `auto`, where the problem has teams. An edit should drop it too. */
  strategies: z.array(strategyResultSchema).optional(),
});

export type AggregatePlan = z.output<typeof aggregatePlanSchema>;
export type AggregateDecisions = Pick<
  AggregatePlan,
  "products" | "teams" | "transfers" | "insights" | "strategies"
>;
export type AggregateInsights = z.output<typeof insightsSchema>;
export type HourWorth = z.output<typeof hourWorthSchema>;
export type StrategyResult = z.output<typeof strategyResultSchema>;
