// A sweep as screens and the API see it. Browser-safe.
import { z } from "zod";
import { own, signedAmount } from "../../engines/fields.ts";
import { KINDS, type Kind } from "../../engines/kinds.ts";
import { SETTINGS } from "../../plant/tables/settings.ts";
import { TABLES } from "../../plant/tables/tables.ts";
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

/** The tables whose rows stand for a number of things, and the column that holds it. */
export const COUNTED = { resources: "units", machines: "count" } as const;

/** A variable such as `resources:OP` or `machines:SAW`, if the level reads that table. */
export function countedRow(
  kind: Kind,
  variable: string,
): { table: keyof typeof COUNTED; code: string } | undefined {
  const [, table, code] = /^(resources|machines):(.+)$/.exec(variable) ?? [];
  const known = table as keyof typeof COUNTED | undefined;
  return known && TABLES[known].levels.includes(kind) ? { table: known, code } : undefined;
}

export function sweepLabel(kind: Kind, variable: string): string {
  const row = countedRow(kind, variable);
  return row ? `Number of ${row.code}` : (own(sweepVariables(kind), variable) ?? variable);
}

export function sweepChange(kind: Kind, variable: string, value: number): ScenarioChange {
  if (variable === "demand") return { type: "demand", percent: value, product: null, orders: true };
  const row = countedRow(kind, variable);
  if (!row) return { type: "setting", name: variable, value };
  const { table, code } = row;
  return {
    type: "row",
    change: { action: "change", table, key: { code }, values: { [COUNTED[table]]: value } },
  };
}

export const sweepRequestSchema = z
  .strictObject({
    kind: z.enum(KINDS),
    variable: z
      .string()
      .max(220)
      .describe(
        "`demand`, whose values are changes in percent; a numeric setting such as `crews`; or how many there are of `machines:CODE` or `resources:CODE`",
      ),
    from: signedAmount,
    to: signedAmount,
    step: z.number().positive().default(1),
    seconds: z.number().positive().default(10).describe("For each run"),
  })
  .superRefine(({ kind, variable, from, to, step }, context) => {
    const refuse = (field: string, message: string): void =>
      context.addIssue({ code: "custom", path: [field], message });
    const variables = sweepVariables(kind);
    if (!Object.hasOwn(variables, variable) && !countedRow(kind, variable))
      refuse(
        "variable",
        `must be one of ${Object.keys(variables).join(", ")}, machines:CODE${kind === "shop" ? ", resources:CODE" : ""}`,
      );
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
