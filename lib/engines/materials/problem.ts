import { z } from "zod";
import {
  amount,
  CrossChecks,
  id,
  limitSeries,
  position,
  positiveAmount,
  problemHeader,
  series,
} from "../fields.ts";
import { describeLoop, parentsFirst } from "./bill-order.ts";

const MOST_PERIODS = 520;
const MOST_ITEMS = 100_000;
/** Items, groups and resources, times periods. */
export const MOST_CELLS = 3_000_000;
const MOST_BILL_LINES = 1_000_000;

const hoursByResource = z.record(id, amount);

const itemSchema = z.strictObject({
  id,
  /** From customers. */
  demand: series.default(0),
  initialStock: amount.default(0),
  /** In periods. */
  leadTime: z.int().min(0).max(100_000).default(0),
  /** What open orders deliver. */
  receipts: series.default(0),
  /** What open work orders will take. */
  reserved: series.default(0),
  /** The quantity is read in the period in which an order starts. */
  components: z.array(z.strictObject({ item: id, quantity: series })).default([]),
  unitCost: amount.default(0),
  orderCost: amount.default(0),
  minLot: amount.default(0),
  lotMultiple: positiveAmount.optional(),
  holdingCost: amount.default(0),
  /** Absent: no backlog at all. */
  backlogCost: amount.optional(),
  /** For each unit still owed when the horizon ends, on top of its backlog cost. */
  unservedCost: amount.optional(),
  safetyStock: series.default(0),
  belowSafetyCost: amount.default(0),
  hoursPerUnit: hoursByResource.default({}),
  setupHours: hoursByResource.default({}),
});

const groupSchema = z.strictObject({
  id,
  items: z.array(id),
  orderCost: amount.default(0),
  setupHours: hoursByResource.default({}),
});

const resourceSchema = z.strictObject({
  id,
  hours: limitSeries,
  overtimeHours: limitSeries.default(0),
  overtimeCost: amount.default(0),
});

const documentSchema = z.strictObject({
  ...problemHeader,
  kind: z.literal("materials"),
  /** No order starts in a closed period. */
  periods: z
    .array(z.strictObject({ id, closed: z.boolean().optional() }))
    .min(1)
    .max(MOST_PERIODS),
  items: z.array(itemSchema).min(1).max(MOST_ITEMS),
  groups: z.array(groupSchema).max(MOST_ITEMS).default([]),
  resources: z.array(resourceSchema).max(MOST_ITEMS).default([]),
  /** Orders that a plan must keep. A pin of 0 forbids an order of that item in that period. */
  pins: z
    .array(z.strictObject({ item: id, period: position, quantity: amount }))
    .max(MOST_CELLS)
    .optional(),
  /** In this many leading periods, only pinned orders start. */
  frozenPeriods: z.int().min(0).optional(),
});

export type MaterialsProblem = z.output<typeof documentSchema>;
export type MaterialsItem = z.output<typeof itemSchema>;

export const materialsProblemSchema = documentSchema.superRefine((problem, context) => {
  const checks = new CrossChecks(context);
  const { periods, items, groups, resources } = problem;
  checkSize(problem, checks);
  checks.uniqueIds(periods, ["periods"]);
  checks.uniqueIds(groups, ["groups"]);
  const itemIds = checks.uniqueIds(items, ["items"]);
  const resourceIds = checks.uniqueIds(resources, ["resources"]);
  const checkHours = (hours: Record<string, number>, path: PropertyKey[]): void => {
    for (const key in hours) checks.known(resourceIds, key, "resource", [...path, key]);
  };
  resources.forEach((resource, index) => {
    for (const field of ["hours", "overtimeHours"] as const) {
      checks.seriesLength(resource[field], periods.length, ["resources", index, field]);
    }
  });
  items.forEach((item, index) => {
    for (const field of ["demand", "receipts", "reserved", "safetyStock"] as const) {
      checks.seriesLength(item[field], periods.length, ["items", index, field]);
    }
    item.components.forEach((part, place) => {
      checks.known(itemIds, part.item, "item", ["items", index, "components", place, "item"]);
      checks.seriesLength(part.quantity, periods.length, ["items", index, "components", place, "quantity"]);
    });
    checkHours(item.hoursPerUnit, ["items", index, "hoursPerUnit"]);
    checkHours(item.setupHours, ["items", index, "setupHours"]);
  });
  groups.forEach((group, index) => {
    group.items.forEach((item, place) =>
      checks.known(itemIds, item, "item", ["groups", index, "items", place]),
    );
    checkHours(group.setupHours, ["groups", index, "setupHours"]);
  });
  checkLoops(problem, checks);
  checkPins(problem, checks);
});

/** Names the place of an order, for use as a key. */
export function placeOf(order: { item: string; period: number }): string {
  return `${order.item}\n${order.period}`;
}

function checkSize({ periods, items, groups, resources }: MaterialsProblem, checks: CrossChecks): void {
  if ((items.length + groups.length + resources.length) * periods.length > MOST_CELLS) {
    checks.fail([], `items, groups and resources times periods must not pass ${MOST_CELLS}`);
  }
  if (items.reduce((count, item) => count + item.components.length, 0) > MOST_BILL_LINES) {
    checks.fail(["items"], `entries of "components" must not pass ${MOST_BILL_LINES}`);
  }
}

function checkLoops({ items }: MaterialsProblem, checks: CrossChecks): void {
  const parts = new Map(items.map(({ id: item, components }) => [item, components.map((part) => part.item)]));
  const { loop } = parentsFirst(parts.keys(), (item) => parts.get(item) ?? []);
  if (!loop) return;
  checks.fail(["items", items.findIndex((item) => item.id === loop[0]), "components"], describeLoop(loop));
}

function checkPins(
  { periods, items, pins = [], frozenPeriods = 0 }: MaterialsProblem,
  checks: CrossChecks,
): void {
  const last = periods.length;
  if (frozenPeriods > last) checks.fail(["frozenPeriods"], `the last period is ${last}`);
  if (pins.length === 0) return;
  const itemIds = new Set(items.map((item) => item.id));
  const seen = new Set<string>();
  pins.forEach((pin, index) => {
    checks.known(itemIds, pin.item, "item", ["pins", index, "item"]);
    if (pin.period > last) checks.fail(["pins", index, "period"], `the last period is ${last}`);
    if (seen.has(placeOf(pin))) checks.fail(["pins", index], "repeats an earlier pin");
    seen.add(placeOf(pin));
  });
}
