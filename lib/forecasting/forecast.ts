// A plant's forecast as screens and the API see it. Browser-safe.
import { z } from "zod";
import { METHODS, PERIODS } from "../engines/forecast/series.ts";

export const MOST_PERIODS = 800;
export const USUAL_SERVICE_LEVEL = 95;
/** For a product whose own is blank. */
export const USUAL_LEAD_DAYS = 7;

export const horizonFields = {
  period: z.enum(PERIODS),
  periods: z.int().min(1).max(MOST_PERIODS),
};

export const forecastRequestSchema = z.strictObject({
  period: horizonFields.period
    .nullable()
    .optional()
    .describe("Null: months for a monthly history, or else weeks. Absent: as last time"),
  periods: horizonFields.periods
    .nullable()
    .optional()
    .describe("Null: enough for the aggregate horizon. Absent: as last time"),
  accept: z.boolean().default(false).describe("Accept it once it is made, keeping typed rows"),
});

export type ForecastRequest = z.input<typeof forecastRequestSchema>;

export const forecastSchema = z.object({
  status: z.enum(["none", "working", "done", "failed"]).describe("Of the latest request"),
  fault: z.string().nullable(),
  asked: z.object({ period: horizonFields.period.nullable(), periods: z.int().nullable() }),
  made: z
    .object({
      number: z.int(),
      at: z.iso.datetime(),
      byName: z.string(),
      period: horizonFields.period,
      first: z.iso.date().describe("The first day forecast"),
      periods: z.int(),
      products: z.int(),
      stale: z.boolean().describe("The history has changed since, or a new period has begun"),
    })
    .nullable()
    .describe("The latest forecast that was finished"),
  accepted: z
    .object({
      number: z.int(),
      at: z.iso.datetime(),
      byName: z.string(),
      current: z.boolean().describe("It is the latest forecast, and no override has changed since"),
    })
    .nullable(),
});

export type Forecast = z.output<typeof forecastSchema>;

export const SUBJECTS = ["product", "family"] as const;
export type Subject = (typeof SUBJECTS)[number];

export const serviceLevelSchema = z.number().min(50).max(99.99).default(USUAL_SERVICE_LEVEL);

const percent = z.number().nullable();

export const lineSchema = z.object({
  subject: z.enum(SUBJECTS),
  code: z.string(),
  name: z.string().nullable(),
  family: z.string().nullable(),
  method: z.enum(METHODS),
  error: percent.describe("Last year's misses as a percentage of its sales"),
  naiveError: percent.describe("The same for repeating the year before"),
  errorCost: z.number().describe("A year's misses at the unit cost, or else the price"),
  overridden: z.boolean(),
});

export type ForecastLine = z.output<typeof lineSchema>;

export const safetyStockSchema = z.object({
  current: z.number().nullable(),
  suggested: z.number(),
  serviceLevel: z.number(),
  factor: z.number().describe("The standard deviations that the service level needs"),
  deviation: z.number().describe("Of the error in one period"),
  leadDays: z.number(),
  leadPeriods: z.number(),
});

export type SafetyStock = z.output<typeof safetyStockSchema>;

const dates = { date: z.iso.date(), last: z.iso.date() };

export const detailSchema = lineSchema.extend({
  unit: z.string().nullable(),
  explanation: z.string(),
  bias: percent.describe("Above zero where last year's forecast was too high"),
  periodsTested: z.int(),
  history: z.array(
    z.object({
      ...dates,
      quantity: z.number().nullable(),
      tested: z.number().nullable().describe("What Takt would have forecast"),
      naive: z.number().nullable(),
      leftOut: z.boolean(),
      oneOff: z.boolean(),
    }),
  ),
  forecast: z.array(
    z.object({
      ...dates,
      computed: z.number(),
      low: z.number(),
      high: z.number(),
      quantity: z.number().describe("With overrides: what accepting writes"),
      override: z.enum(SUBJECTS).nullable().describe("Whose override changes it"),
    }),
  ),
  safetyStock: safetyStockSchema.nullable(),
});

export type ForecastDetail = z.output<typeof detailSchema>;

export const acceptRequestSchema = z.strictObject({
  number: z
    .int()
    .optional()
    .describe("The forecast that was reviewed. If a newer one has been made, it is a conflict"),
  replaceTyped: z.boolean().default(false).describe("Also replace rows that people typed or imported"),
  preview: z.boolean().default(false).describe("Count, and change nothing"),
});

export type AcceptRequest = z.input<typeof acceptRequestSchema>;

export const acceptanceSchema = z.object({
  added: z.int(),
  changed: z.int(),
  deleted: z.int(),
  typed: z.int().describe("Typed rows that replaceTyped replaces, and that are otherwise kept"),
});

export type Acceptance = z.output<typeof acceptanceSchema>;
