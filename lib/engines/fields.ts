// The fields and checks that the documents of all levels share.
import { z } from "zod";

/** Above this, doubles no longer resolve the 0.001 to which the rules are checked. */
export const LARGEST_NUMBER = 1e12;

export const id = z
  .string()
  .min(1)
  .max(200)
  .refine((text) => !/\p{Cc}/u.test(text), "must not contain control characters")
  .refine((text) => text !== "__proto__", "is a reserved word");
export const signedAmount = z.number().min(-LARGEST_NUMBER).max(LARGEST_NUMBER);
export const amount = z.number().min(0).max(LARGEST_NUMBER);
export const positiveAmount = z.number().positive().max(LARGEST_NUMBER);
/** A period, slot or step, counted from 1. */
export const position = z.int().min(1);

export const series = z.union(
  [amount, z.array(amount)],
  "must be a number, or a list with one for each period",
);
export const limitSeries = z.union(
  [amount, z.null(), z.array(amount.nullable())],
  "must be a number, null for no limit, or a list with one for each period",
);
export type Series = z.output<typeof series>;
export type LimitSeries = z.output<typeof limitSeries>;

export const problemHeader = {
  format: z.literal(1),
  name: z.string().min(1).max(200),
  source: z.string().max(2000).optional(),
};

export const planHeader = {
  format: z.literal(1),
  method: z.string().max(200),
  seconds: z.number().min(0),
  status: z.enum(["optimal", "feasible", "infeasible", "unknown"]),
  objective: z.number().nullable(),
  bound: z.number().nullable(),
  reasons: z.array(z.string()).optional(),
  /** Present when the search ended before its time was up because it had stopped improving. */
  settled: z.boolean().optional(),
};
export type PlanHeader = z.output<z.ZodObject<typeof planHeader>>;

/** The value of a series in one period; no limit reads as Infinity. */
export function at(values: LimitSeries, index: number): number {
  return (Array.isArray(values) ? values[index] : values) ?? Infinity;
}

/** Looks up a user's id in a record, where `constructor` is an id like any other. */
export function own<Value>(
  record: Record<string, Value> | undefined,
  key: string | undefined,
): Value | undefined {
  return record && key !== undefined && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Splits a net position into stock and backlog when `floor` units must stay in stock. */
export function splitPosition(net: number, floor: number): { stock: number; backlog: number } {
  const stock = Math.max(net, floor);
  return { stock, backlog: stock - net };
}

type Path = PropertyKey[];

/** The checks that span fields, for use in a schema's `superRefine`. */
export class CrossChecks {
  constructor(private readonly context: z.RefinementCtx) {}

  fail(path: Path, message: string): void {
    this.context.addIssue({ code: "custom", path, message });
  }

  uniqueIds(items: readonly { id: string }[], path: Path): Set<string> {
    const ids = new Set<string>();
    items.forEach((item, index) => {
      if (ids.has(item.id)) this.fail([...path, index, "id"], `duplicate id "${item.id}"`);
      ids.add(item.id);
    });
    return ids;
  }

  known(ids: ReadonlySet<string>, value: string | undefined, noun: string, path: Path): void {
    if (value !== undefined && !ids.has(value)) this.fail(path, `unknown ${noun} "${value}"`);
  }

  seriesLength(values: LimitSeries | undefined, length: number, path: Path, noun: string = "period"): void {
    if (Array.isArray(values) && values.length !== length) {
      this.fail(path, `has ${values.length} values, but needs ${length}: one for each ${noun}`);
    }
  }
}
