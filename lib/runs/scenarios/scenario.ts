// A scenario as screens and the API see it. Browser-safe.
import { z } from "zod";
import { id } from "../../engines/fields.ts";
import { rowChangeSchema } from "../../plant/rows/row-change.ts";
import { anyText } from "../../plant/tables/column.ts";
import { SETTINGS } from "../../plant/tables/settings.ts";
import { runSchema } from "../run.ts";

const MOST_SCENARIO_CHANGES = 1000;

export const scenarioChangeSchema = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("demand"),
    percent: z.number().gt(-100).max(10_000).describe("10 is a tenth more"),
    product: id.nullable().default(null).describe("Null: every product"),
    orders: z
      .boolean()
      .default(true)
      .describe("Whether open customer orders change too, or only the forecast"),
  }),
  z.strictObject({
    type: z.literal("setting"),
    name: z.enum(Object.keys(SETTINGS)),
    value: z.union([anyText, z.number(), z.boolean(), z.null()]),
  }),
  z.strictObject({ type: z.literal("row"), change: rowChangeSchema }),
]);

export const scenarioFieldsSchema = z.strictObject({
  name: anyText.min(1, "must not be blank").max(200),
  changes: z.array(scenarioChangeSchema).max(MOST_SCENARIO_CHANGES).default([]),
});

export const scenarioSchema = z.object({
  id: z.string(),
  plantId: z.string(),
  ...scenarioFieldsSchema.shape,
  version: z.int().describe("Rises with each save"),
  createdByName: z.string(),
  createdAt: z.iso.datetime(),
  appliedAt: z.iso.datetime().nullable().describe("When its changes were made to the plant"),
});

/** One time that a scenario was planned: `run` has its changes, and `base` is the same without them. */
export const trialSchema = z.object({
  run: runSchema,
  base: runSchema,
  version: z.int().describe("The scenario's version that was planned"),
});

export type Trial = z.output<typeof trialSchema>;
export type ScenarioChange = z.output<typeof scenarioChangeSchema>;
export type Scenario = z.output<typeof scenarioSchema>;

export function scenarioFrom(row: { createdAt: Date; appliedAt: Date | null }): Scenario {
  return scenarioSchema.parse({
    ...row,
    createdAt: row.createdAt.toISOString(),
    appliedAt: row.appliedAt?.toISOString() ?? null,
  });
}
