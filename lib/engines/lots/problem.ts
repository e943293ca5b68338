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

export const LOT_LIMITS = {
  periods: 1000,
  slots: 10_000,
  products: 10_000,
  machines: 1000,
  productsPerMachine: 1000,
  /** Machines times slots: the most lots that a plan can hold. */
  machineSlots: 200_000,
  productPeriods: 500_000,
  /** The entries of all changeover matrices, whether they are given or left at 0. */
  changeovers: 5_000_000,
} as const;

const productSchema = z.strictObject({
  id,
  demand: series,
  initialStock: amount.default(0),
  initialBacklog: amount.default(0),
  /** Units that are already off the line, and reach stock in the first period. */
  inProcess: amount.optional(),
  /** The days from the line to stock, by which `demand` has already been brought forward. No rule reads it. */
  leadDays: z.int().min(0).optional(),
  holdingCost: amount.default(0),
  backlogCost: amount.default(0),
  /** The crews that a lot of this product keeps busy for its slot. */
  crews: amount.default(1),
  finalStock: amount.default(0),
  maxFinalBacklog: amount.nullable().default(null),
  /** The stock to end each period with, such as a safety stock. Demand is served first. */
  targetStock: series.optional(),
  /** For one unit below the target and one period. At most `backlogCost`, and half of it unless given. */
  belowTargetCost: amount.optional(),
});

const rateSchema = z.strictObject({
  id,
  hoursPerUnit: positiveAmount,
  unitCost: amount.default(0),
  minLot: amount.default(0),
  /** The least that the lots from a changeover up to the next one make together, over any number of slots. */
  minRun: amount.optional(),
});

const matrixSchema = z.array(z.array(amount));

const machineSchema = z.strictObject({
  id,
  hours: series,
  initialProduct: id.optional(),
  runsFromStart: z.boolean().default(false),
  products: z.array(rateSchema).max(LOT_LIMITS.productsPerMachine),
  /** `[from][to]`, indexed as `products`. Absent means all 0. */
  changeoverHours: matrixSchema.optional(),
  changeoverCost: matrixSchema.optional(),
  /** The machine runs its pinned lots and nothing else. */
  pinned: z.boolean().optional(),
});

export const lotPlace = { machine: id, period: position, slot: position, product: id };

const documentSchema = z.strictObject({
  ...problemHeader,
  kind: z.literal("lots"),
  timing: z.enum(["fixed", "flexible"]),
  periods: z.array(z.strictObject({ id })).min(1).max(LOT_LIMITS.periods),
  slotsPerPeriod: z.int().min(1).max(LOT_LIMITS.slots),
  crews: limitSeries.default(null),
  warehouse: limitSeries.default(null),
  products: z.array(productSchema).min(1).max(LOT_LIMITS.products),
  machines: z.array(machineSchema).min(1).max(LOT_LIMITS.machines),
  /** Lots that every plan must contain, in this very slot and quantity. */
  pinnedLots: z
    .array(z.strictObject({ ...lotPlace, quantity: amount }))
    .max(LOT_LIMITS.machineSlots)
    .optional(),
  /** In this many leading periods only pinned lots run. */
  frozenPeriods: z.int().min(0).optional(),
});

export type LotProblem = z.output<typeof documentSchema>;
export type LotProduct = LotProblem["products"][number];
export type LotMachine = LotProblem["machines"][number];

export const lotProblemSchema = documentSchema.superRefine((problem, context) => {
  const checks = new CrossChecks(context);
  checkSize(problem, checks);
  checkHorizon(problem, checks);
  const products = checks.uniqueIds(problem.products, ["products"]);
  checks.uniqueIds(problem.machines, ["machines"]);
  problem.machines.forEach((machine, index) => checkMachine(machine, index, products, checks));
  checkPins(problem, checks);
});

export function slotCount(problem: LotProblem): number {
  return problem.periods.length * problem.slotsPerPeriod;
}

/** A bucket is the span that a machine's hours are given for: a slot in fixed timing, a period in flexible. */
export function bucketCount(problem: LotProblem): number {
  return problem.timing === "fixed" ? slotCount(problem) : problem.periods.length;
}

/** A lot's slot within the whole horizon, counted from 0. */
export function slotIndex(problem: LotProblem, lot: { period: number; slot: number }): number {
  return (lot.period - 1) * problem.slotsPerPeriod + lot.slot - 1;
}

/** The period and slot of a slot of the horizon, counted from 1 as in a plan. */
export function slotPlace({ slotsPerPeriod }: LotProblem, slot: number): { period: number; slot: number } {
  return { period: Math.floor(slot / slotsPerPeriod) + 1, slot: (slot % slotsPerPeriod) + 1 };
}

/** A lot's bucket, counted from 0. */
export function bucketIndex(problem: LotProblem, lot: { period: number; slot: number }): number {
  return problem.timing === "fixed" ? slotIndex(problem, lot) : lot.period - 1;
}

export function belowTargetCostOf({ belowTargetCost, backlogCost }: LotProduct): number {
  return belowTargetCost ?? backlogCost / 2;
}

/** Whether only pinned lots may run on this machine in this period, counted from 1. */
export function isFrozen(problem: LotProblem, machine: LotMachine, period: number): boolean {
  return machine.pinned === true || period <= (problem.frozenPeriods ?? 0);
}

function checkSize(problem: LotProblem, checks: CrossChecks): void {
  const { machines, products, periods } = problem;
  const sizes: [field: string, size: number, limit: number, what: string][] = [
    ["slotsPerPeriod", slotCount(problem), LOT_LIMITS.slots, "slots in the horizon"],
    ["machines", machines.length * slotCount(problem), LOT_LIMITS.machineSlots, "slots over all machines"],
    ["products", products.length * periods.length, LOT_LIMITS.productPeriods, "periods over all products"],
    [
      "machines",
      machines.reduce((total, machine) => total + machine.products.length ** 2, 0),
      LOT_LIMITS.changeovers,
      "possible changeovers",
    ],
  ];
  for (const [field, size, limit, what] of sizes) {
    if (size > limit) checks.fail([field], `makes ${size} ${what}, and the limit is ${limit}`);
  }
}

function checkHorizon(problem: LotProblem, checks: CrossChecks): void {
  const periods = problem.periods.length;
  const fixed = problem.timing === "fixed";
  checks.uniqueIds(problem.periods, ["periods"]);
  checks.seriesLength(problem.warehouse, periods, ["warehouse"]);
  if (fixed) checks.seriesLength(problem.crews, slotCount(problem), ["crews"], "slot");
  else if (problem.crews !== null) checks.fail(["crews"], 'can be limited only when timing is "fixed"');
  if ((problem.frozenPeriods ?? 0) > periods) checks.fail(["frozenPeriods"], `must be at most ${periods}`);
  problem.products.forEach((product, index) => {
    checks.seriesLength(product.demand, periods, ["products", index, "demand"]);
    checks.seriesLength(product.targetStock, periods, ["products", index, "targetStock"]);
    if (belowTargetCostOf(product) > product.backlogCost) {
      checks.fail(
        ["products", index, "belowTargetCost"],
        "must be at most backlogCost, as demand is served first",
      );
    }
  });
  problem.machines.forEach(({ hours }, index) => {
    checks.seriesLength(hours, bucketCount(problem), ["machines", index, "hours"], fixed ? "slot" : "period");
  });
}

function checkMachine(machine: LotMachine, index: number, products: Set<string>, checks: CrossChecks): void {
  const path = ["machines", index];
  const size = machine.products.length;
  const made = checks.uniqueIds(machine.products, [...path, "products"]);
  machine.products.forEach((rate, place) => {
    checks.known(products, rate.id, "product", [...path, "products", place, "id"]);
  });
  if (machine.initialProduct !== undefined && !made.has(machine.initialProduct)) {
    checks.fail(
      [...path, "initialProduct"],
      `"${machine.initialProduct}" is not among the machine's products`,
    );
  }
  for (const field of ["changeoverHours", "changeoverCost"] as const) {
    checks.seriesLength(
      machine[field]?.map(() => 0),
      size,
      [...path, field],
      "product of the machine",
    );
    machine[field]?.forEach((row, from) => {
      checks.seriesLength(row, size, [...path, field, from], "product of the machine");
    });
  }
}

function checkPins(problem: LotProblem, checks: CrossChecks): void {
  const machines = new Map(problem.machines.map((machine) => [machine.id, machine]));
  const taken = new Set<string>();
  problem.pinnedLots?.forEach((lot, index) => {
    const fail = (field: string, message: string): void => checks.fail(["pinnedLots", index, field], message);
    const machine = machines.get(lot.machine);
    if (!machine) fail("machine", `unknown machine "${lot.machine}"`);
    else if (!machine.products.some((rate) => rate.id === lot.product)) {
      fail("product", `machine "${lot.machine}" does not make "${lot.product}"`);
    }
    if (lot.period > problem.periods.length) fail("period", `must be at most ${problem.periods.length}`);
    if (lot.slot > problem.slotsPerPeriod) fail("slot", `must be at most ${problem.slotsPerPeriod}`);
    const place = `${lot.period} ${lot.slot} ${lot.machine}`;
    if (taken.has(place)) fail("slot", "already holds a pinned lot");
    taken.add(place);
  });
}
