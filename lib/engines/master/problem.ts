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
import { isWhole, sum } from "../figures.ts";
import { periodsTooEarly } from "./lot-hours.ts";

const MOST_PERIODS = 520;
const MOST_ITEMS = 20_000;
/** Products and resources, times periods. */
const MOST_CELLS = 250_000;
/** Entries of `rates`, times periods. */
const MOST_RATES = 1_000_000;
/** Entries of `rates`, times the resources and periods that a lot on each loads, times periods. */
const MOST_LOADS = 8_000_000;

const periodCount = z.int().min(0).max(MOST_PERIODS);

const useSchema = z.strictObject({
  resource: id,
  /** Only lots on this resource take the hours. Absent: all do. */
  on: id.optional(),
  hoursPerUnit: amount.optional(),
  /** Once for each resource and period that has lots, whatever their quantity. */
  fixedHours: amount.optional(),
  /** Absent: the product's. */
  leadPeriods: periodCount.optional(),
});

const productSchema = z.strictObject({
  id,
  /** What the schedule must serve. */
  demand: series,
  /** Shown in the grid only: the forecast before orders consumed it. */
  forecast: series.optional(),
  /** Booked orders, which are part of `demand`. They decide what is available to promise. */
  orders: series.optional(),
  /** With it, booked orders come first and wait until they are served. The price of a unit for each period that it waits. */
  lateCost: amount.optional(),
  /** The price of each period at whose end any booked order waits, however small. */
  lateCharge: amount.optional(),
  /** Closing stock that is kept for later booked orders: the rest of demand is not served from it. */
  reserved: series.optional(),
  /** What work that is already under way delivers. */
  receipts: series.optional(),
  safetyStock: series.default(0),
  lotSize: z.union(
    [positiveAmount, z.array(positiveAmount)],
    "must be a number, or a list with one for each period",
  ),
  initialStock: amount.default(0),
  /** Units an hour, by resource id. A rate of 0 means that the resource cannot make the product. */
  rates: z.record(id, amount),
  /** The price of making a unit, by resource id. It says which resource is preferred. */
  unitCosts: z.record(id, amount).optional(),
  /** Hours that lots take besides those of `rates`. */
  uses: z.array(useSchema).max(MOST_ITEMS).optional(),
  /** A lot takes its hours this many periods before it reaches stock. */
  leadPeriods: periodCount.optional(),
  /** For lots too long for one period: their hours are spread evenly over this many. */
  runPeriods: periodCount.min(1).optional(),
});

const resourceSchema = z.strictObject({
  id,
  hours: limitSeries,
  overtimeHours: limitSeries.default(0),
  /** Makes it a group: hours taken on any of these resources count against its hours too. */
  includes: z.array(id).max(MOST_ITEMS).optional(),
});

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
export type MasterUse = z.output<typeof useSchema>;
export type MasterResource = z.output<typeof resourceSchema>;
export type MasterWeights = MasterProblem["weights"];

const SERIES = ["demand", "forecast", "orders", "reserved", "receipts", "safetyStock", "lotSize"] as const;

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
    resource.includes?.forEach((member, place) => {
      const path = ["resources", index, "includes", place];
      if (member === resource.id) checks.fail(path, "a resource cannot include itself");
      checks.known(resourceIds, member, "resource", path);
    });
  });
  products.forEach((product, index) => {
    const path = ["products", index];
    for (const field of SERIES) checks.seriesLength(product[field], periods.length, [...path, field]);
    for (const field of ["rates", "unitCosts"] as const) {
      for (const key of Object.keys(product[field] ?? {})) {
        checks.known(resourceIds, key, "resource", [...path, field, key]);
      }
    }
    product.uses?.forEach((use, place) => {
      for (const field of ["resource", "on"] as const) {
        checks.known(resourceIds, use[field], "resource", [...path, "uses", place, field]);
      }
    });
    for (const field of ["lateCharge", "reserved"] as const) {
      if (product[field] !== undefined && product.lateCost === undefined) {
        checks.fail([...path, field], 'needs "lateCost"');
      }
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
  const groups = new Map<string, number>();
  for (const member of resources.flatMap(({ includes = [] }) => includes)) {
    groups.set(member, 1 + (groups.get(member) ?? 0));
  }
  const loaded = (ids: string[]): number => sum(ids.map((resource) => 1 + (groups.get(resource) ?? 0)));
  const loads = products.map(({ rates: lines, uses = [], runPeriods = 1 }) => {
    const used = uses.map(({ resource, on }) => loaded([resource]) * (on ? 1 : Object.keys(lines).length));
    return runPeriods * (loaded(Object.keys(lines)) + sum(used));
  });
  if (sum(loads) * periods.length > MOST_LOADS) {
    checks.fail(["products"], `the resources that all lots load, times periods, must not pass ${MOST_LOADS}`);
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
    else if (pin.quantity > 0 && pin.period <= periodsTooEarly(product))
      fail("period", `no lot of "${pin.product}" can be ready before period ${periodsTooEarly(product) + 1}`);
    else if (!isWhole(pin.quantity / at(product.lotSize, pin.period - 1))) {
      fail("quantity", `must be a whole number of lots of ${at(product.lotSize, pin.period - 1)}`);
    } else if (seen.has(placeOf(pin))) checks.fail(["pins", index], "repeats an earlier pin");
    seen.add(placeOf(pin));
  });
}
