import { z } from "zod";
import {
  amount,
  at,
  CrossChecks,
  id,
  limitSeries,
  own,
  position,
  positiveAmount,
  problemHeader,
  series,
} from "../fields.ts";
import { isWhole } from "../figures.ts";

const MOST_PERIODS = 520;
const MOST_ITEMS = 20_000;
/** Products and resources, times periods. */
const MOST_CELLS = 250_000;
/** Entries of `rates`, times periods. */
const MOST_RATES = 1_000_000;

const productSchema = z.strictObject({
  id,
  /** What the schedule must serve. */
  demand: series,
  /** Shown in the grid only: the forecast before orders consumed it. */
  forecast: series.optional(),
  /** Booked orders, which are part of `demand`. They decide what is available to promise. */
  orders: series.optional(),
  safetyStock: series.default(0),
  lotSize: z.union(
    [positiveAmount, z.array(positiveAmount)],
    "must be a number, or a list with one for each period",
  ),
  initialStock: amount.default(0),
  /** Units an hour, by resource id. A rate of 0 means that the resource cannot make the product. */
  rates: z.record(id, amount),
});

const resourceSchema = z.strictObject({ id, hours: limitSeries, overtimeHours: limitSeries.default(0) });

const documentSchema = z.strictObject({
  ...problemHeader,
  kind: z.literal("master"),
  periods: z.array(z.strictObject({ id })).min(1).max(MOST_PERIODS),
  products: z.array(productSchema).min(1).max(MOST_ITEMS),
  resources: z.array(resourceSchema).max(MOST_ITEMS),
  weights: z.strictObject({
    stock: amount.default(0),
    unmet: amount.default(0),
    belowSafety: amount.default(0),
    overtime: amount.default(0),
  }),
  /** Quantities that a plan must keep. A pin of 0 keeps the product off that resource in that period. */
  pins: z
    .array(z.strictObject({ product: id, resource: id, period: position, quantity: amount }))
    .max(MOST_RATES)
    .optional(),
  /** In this many leading periods, only pinned lots run. */
  frozenPeriods: z.int().min(0).optional(),
});

export type MasterProblem = z.output<typeof documentSchema>;
export type MasterProduct = z.output<typeof productSchema>;
export type MasterResource = z.output<typeof resourceSchema>;
export type MasterWeights = MasterProblem["weights"];

export const masterProblemSchema = documentSchema.superRefine((problem, context) => {
  const checks = new CrossChecks(context);
  const { periods, products, resources } = problem;
  checkSize(problem, checks);
  checks.uniqueIds(periods, ["periods"]);
  checks.uniqueIds(products, ["products"]);
  const resourceIds = checks.uniqueIds(resources, ["resources"]);
  resources.forEach((resource, index) => {
    for (const field of ["hours", "overtimeHours"] as const) {
      checks.seriesLength(resource[field], periods.length, ["resources", index, field]);
    }
  });
  products.forEach((product, index) => {
    for (const field of ["demand", "forecast", "orders", "safetyStock", "lotSize"] as const) {
      checks.seriesLength(product[field], periods.length, ["products", index, field]);
    }
    for (const key of Object.keys(product.rates)) {
      checks.known(resourceIds, key, "resource", ["products", index, "rates", key]);
    }
  });
  checkPins(problem, checks);
});

/** Names the place of a lot, for use as a key. */
export function placeOf(lot: { product: string; resource: string; period: number }): string {
  return `${lot.product}\n${lot.resource}\n${lot.period}`;
}

function checkSize({ periods, products, resources }: MasterProblem, checks: CrossChecks): void {
  const rates = products.reduce((count, product) => count + Object.keys(product.rates).length, 0);
  if ((products.length + resources.length) * periods.length > MOST_CELLS) {
    checks.fail([], `products and resources times periods must not pass ${MOST_CELLS}`);
  }
  if (rates * periods.length > MOST_RATES) {
    checks.fail(["products"], `entries of "rates" times periods must not pass ${MOST_RATES}`);
  }
}

function checkPins(problem: MasterProblem, checks: CrossChecks): void {
  const last = problem.periods.length;
  if ((problem.frozenPeriods ?? 0) > last) checks.fail(["frozenPeriods"], `the last period is ${last}`);
  const products = new Map(problem.products.map((product) => [product.id, product]));
  const seen = new Set<string>();
  problem.pins?.forEach((pin, index) => {
    const fail = (field: string, message: string): void => checks.fail(["pins", index, field], message);
    const product = products.get(pin.product);
    if (!product) fail("product", `unknown product "${pin.product}"`);
    else if (!own(product.rates, pin.resource))
      fail("resource", `"${pin.resource}" cannot make "${pin.product}"`);
    else if (pin.period > last) fail("period", `the last period is ${last}`);
    else if (!isWhole(pin.quantity / at(product.lotSize, pin.period - 1))) {
      fail("quantity", `must be a whole number of lots of ${at(product.lotSize, pin.period - 1)}`);
    } else if (seen.has(placeOf(pin))) checks.fail(["pins", index], "repeats an earlier pin");
    seen.add(placeOf(pin));
  });
}
