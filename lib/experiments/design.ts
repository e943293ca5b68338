import { z } from "zod";
import type { Kind } from "../engines/kinds.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import { parseSolveSettings, solveSettingsSchema } from "../engines/solve-options.ts";
import { readVariant, variantsOf } from "./variants.ts";

const MOST_FACTORS = 10;
const MOST_RUNS = 100_000;
/** The two factors that every experiment has, beside the parameters that it varies. */
export const METHOD = "method";
export const PROBLEM = "problem";

const designSchema = z.strictObject({
  /** Absent: every method of the level, and the pure form of each hybrid. */
  methods: z.array(z.string()).min(1).optional(),
  /** Parameters to vary, each with its two levels. Every combination is run. */
  factors: z
    .record(z.string(), z.array(z.unknown()).length(2, "needs two levels, as in ants=50,100"))
    .refine((factors) => Object.keys(factors).length <= MOST_FACTORS, `at most ${MOST_FACTORS} factors`)
    .default({}),
  /** Each treatment runs on each problem with seeds 1 to this. */
  seeds: z.int().min(1).max(1000).default(3),
  alpha: z.number().gt(0).lt(1).default(0.05),
  ...solveSettingsSchema.pick({ seconds: true, threads: true, iterations: true, parameters: true }).shape,
});

export type DesignInput = z.input<typeof designSchema>;

export interface Treatment {
  method: string;
  parameters: Record<string, unknown>;
  /** By factor, the method among them. */
  levels: Record<string, string>;
}

export interface Design extends z.output<typeof designSchema> {
  treatments: Treatment[];
}

/** Checks every treatment before any is run, so that a typing slip does not show an hour later. */
export function parseDesign(kind: Kind, problemCount: number, input: DesignInput): Design {
  const design = parseInput(designSchema, input);
  const factors = Object.entries(design.factors);
  if (!design.methods && factors.length > 0)
    throw InputError.at("methods", "name the method whose parameters vary");
  const methods = [...new Set(design.methods ?? variantsOf(kind))];

  let treatments = methods.map((name): Treatment => {
    const { method, parameters } = readVariant(kind, name);
    const clash = Object.keys(parameters).find((key) => key in design.parameters || key in design.factors);
    if (clash) throw InputError.at("methods", `${name} sets ${clash} itself`);
    return { method, parameters: { ...design.parameters, ...parameters }, levels: { [METHOD]: name } };
  });
  for (const [name, values] of factors) {
    if (nameOf(values[0]) === nameOf(values[1]))
      throw InputError.at(`factors.${name}`, "its two levels must differ");
    if (Object.hasOwn(design.parameters, name))
      throw InputError.at(`factors.${name}`, "is also set to one value");
    treatments = treatments.flatMap(({ method, parameters, levels }) =>
      values.map((value) => ({
        method,
        parameters: { ...parameters, [name]: value },
        levels: { ...levels, [name]: nameOf(value) },
      })),
    );
  }
  const runs = treatments.length * problemCount * design.seeds;
  if (runs > MOST_RUNS)
    throw InputError.at("", `the design has ${runs} runs, and may have at most ${MOST_RUNS}`);
  for (const { method, parameters } of treatments) parseSolveSettings(kind, { method, parameters });
  return { ...design, treatments };
}

function nameOf(level: unknown): string {
  return typeof level === "string" ? level : JSON.stringify(level);
}
