// A sweep as screens and the API see it. Browser-safe.
import { z } from "zod";
import { signedAmount } from "../../engines/fields.ts";
import { KINDS, type Kind } from "../../engines/kinds.ts";
import { SETTINGS } from "../../plant/tables/settings.ts";
import { runSchema } from "../run.ts";
import type { ScenarioChange } from "./scenario.ts";

const MOST_SWEEP_POINTS = 40;

/** Demand, as a change in percent, or any numeric setting that the level reads. By name, with its label. */
export function sweepVariables(kind: Kind): Record<string, string> {
  // A sweep plans afresh, so a frozen zone has nothing to hold.
  const numeric = Object.entries(SETTINGS).filter(
    ([name, { type, levels }]) =>
      (type === "number" || type === "integer") && levels?.includes(kind) && !name.includes("Frozen"),
  );
  return {
    demand: "Change in demand (%)",
    ...Object.fromEntries(numeric.map(([name, { label }]) => [name, label])),
  };
}

export function sweepChange(variable: string, value: number): ScenarioChange {
  return variable === "demand"
    ? { type: "demand", percent: value, product: null, orders: true }
    : { type: "setting", name: variable, value };
}

export const sweepRequestSchema = z
  .strictObject({
    kind: z.enum(KINDS),
    variable: z
      .string()
      .max(200)
      .describe("`demand`, whose values are changes in percent, or a numeric setting such as `crews`"),
    from: signedAmount,
    to: signedAmount,
    step: z.number().positive().default(1),
    seconds: z.number().positive().default(10).describe("For each run"),
  })
  .superRefine(({ kind, variable, from, to, step }, context) => {
    const refuse = (field: string, message: string): void =>
      context.addIssue({ code: "custom", path: [field], message });
    const variables = sweepVariables(kind);
    if (!Object.hasOwn(variables, variable))
      refuse("variable", `must be one of ${Object.keys(variables).join(", ")}`);
    const count = pointCount({ from, to, step });
    if (count < 2) refuse("to", "must be at least one step above the first value");
    if (count > MOST_SWEEP_POINTS)
      refuse("step", `gives ${count} runs, and the limit is ${MOST_SWEEP_POINTS}`);
  });

export function pointCount({ from, to, step }: { from: number; to: number; step: number }): number {
  return Math.floor((to - from) / step + 1e-9) + 1;
}

export const sweepSchema = z.object({
  id: z.string(),
  plantId: z.string(),
  kind: z.enum(KINDS),
  variable: z.string(),
  createdByName: z.string(),
  createdAt: z.iso.datetime(),
  points: z.array(z.object({ value: z.number(), run: runSchema })).describe("By rising value"),
});

export type Sweep = z.output<typeof sweepSchema>;
