import { z } from "zod";
import {
  amount,
  at,
  CrossChecks,
  id,
  limitSeries,
  position,
  positiveAmount,
  problemHeader,
  series,
} from "../fields.ts";

const MOST_PERIODS = 520;
const MOST_ITEMS = 20_000;
/** Products, resources, teams, overtime tiers and transfers, times periods. */
const MOST_CELLS = 250_000;
/** Entries of `uses`, times periods. */
const MOST_USES = 2_000_000;

/** The ways to get a unit. */
export const SOURCES = ["regular", "overtime", "subcontract"] as const;
export type Source = (typeof SOURCES)[number];
export const SOURCE_LABELS: Record<Source, string> = {
  regular: "regular output",
  overtime: "overtime output",
  subcontract: "subcontracting",
};

const workers = z.int().min(0).max(1e7);

const productSchema = z.strictObject({
  id,
  demand: series,
  initialStock: amount.default(0),
  initialBacklog: amount.default(0),
  holdingCost: amount.default(0),
  price: amount.default(0),
  minStock: series.default(0),
  finalStock: amount.default(0),
  maxStock: limitSeries.default(null),
  /** Absent: no backlog at all. */
  backlogCost: amount.optional(),
  maxFinalBacklog: amount.nullable().default(0),
  unitCost: amount.default(0),
  /** Absent: as `unitCost`. */
  overtimeUnitCost: amount.optional(),
  subcontractCost: amount.default(0),
  maxOvertime: limitSeries.default(0),
  maxSubcontract: limitSeries.default(0),
  minSales: amount.default(1),
  maxSales: amount.nullable().default(1),
  team: id.optional(),
  unitsPerWorkerDay: positiveAmount.optional(),
  uses: z.record(id, amount).default({}),
  /** Quantities that a plan must keep: frozen periods and hand edits. */
  pins: z.array(z.strictObject({ period: position, source: z.enum(SOURCES), quantity: amount })).optional(),
});

const resourceSchema = z.strictObject({ id, hours: limitSeries, overtimeHours: limitSeries.default(0) });

const teamSchema = z.strictObject({
  id,
  initial: workers,
  min: series.default(0),
  max: limitSeries.default(null),
  wage: series.default(0),
  hireCost: amount.default(0),
  fireCost: amount.default(0),
  productivityLoss: z.number().min(0).lt(1).default(0),
  /** Absent: the team does not limit overtime. */
  overtime: z
    .array(z.strictObject({ hoursPerWorker: series, costPerHour: amount.default(0) }))
    .max(20)
    .optional(),
  hoursPerDay: z.number().positive().max(24).optional(),
  /** Team sizes that a plan must keep. */
  pins: z.array(z.strictObject({ period: position, workers })).optional(),
});

const documentSchema = z.strictObject({
  ...problemHeader,
  kind: z.literal("aggregate"),
  goal: z.enum(["cost", "margin"]).default("cost"),
  wholeUnits: z.boolean().default(false),
  periods: z
    .array(z.strictObject({ id, workDays: amount.optional() }))
    .min(1)
    .max(MOST_PERIODS),
  products: z.array(productSchema).min(1).max(MOST_ITEMS),
  resources: z.array(resourceSchema).max(MOST_ITEMS).default([]),
  teams: z.array(teamSchema).max(MOST_ITEMS).default([]),
  transfers: z
    .array(z.strictObject({ from: id, to: id, cost: amount.default(0) }))
    .max(MOST_ITEMS)
    .default([]),
});

export type AggregateProblem = z.output<typeof documentSchema>;
export type AggregateProduct = z.output<typeof productSchema>;
export type AggregateResource = z.output<typeof resourceSchema>;
export type AggregateTeam = z.output<typeof teamSchema>;

export const aggregateProblemSchema = documentSchema.superRefine((problem, context) => {
  const checks = new CrossChecks(context);
  checkSize(problem, checks);
  checks.uniqueIds(problem.periods, ["periods"]);
  const resourceIds = checkResources(problem, checks);
  const teamIds = checkTeams(problem, checks);
  checkProducts(problem, checks, resourceIds, teamIds);
  checkTransfers(problem, checks, teamIds);
});

function checkSize(problem: AggregateProblem, checks: CrossChecks): void {
  const { periods, products, resources, teams, transfers } = problem;
  const tiers = teams.reduce((count, team) => count + (team.overtime?.length ?? 0), 0);
  const items = products.length + resources.length + teams.length + tiers + transfers.length;
  const uses = products.reduce((count, product) => count + Object.keys(product.uses).length, 0);
  if (items * periods.length > MOST_CELLS) {
    checks.fail([], `products, resources, teams and transfers times periods must not pass ${MOST_CELLS}`);
  }
  if (uses * periods.length > MOST_USES) {
    checks.fail(["products"], `entries of "uses" times periods must not pass ${MOST_USES}`);
  }
}

function checkResources({ resources, periods }: AggregateProblem, checks: CrossChecks): Set<string> {
  resources.forEach((resource, index) => {
    for (const field of ["hours", "overtimeHours"] as const) {
      checks.seriesLength(resource[field], periods.length, ["resources", index, field]);
    }
  });
  return checks.uniqueIds(resources, ["resources"]);
}

function checkTeams({ teams, periods }: AggregateProblem, checks: CrossChecks): Set<string> {
  periods.forEach(({ workDays }, index) => {
    if (teams.length > 0 && workDays === undefined)
      checks.fail(["periods", index, "workDays"], "is required");
  });
  teams.forEach((team, index) => {
    const path = ["teams", index];
    checks.seriesLength(team.min, periods.length, [...path, "min"]);
    checks.seriesLength(team.wage, periods.length, [...path, "wage"]);
    checks.seriesLength(team.max, periods.length, [...path, "max"]);
    team.overtime?.forEach(({ hoursPerWorker }, tier) => {
      checks.seriesLength(hoursPerWorker, periods.length, [...path, "overtime", tier, "hoursPerWorker"]);
    });
    if (team.overtime && team.hoursPerDay === undefined) {
      checks.fail([...path, "hoursPerDay"], "is required with overtime tiers");
    }
    checkPins(team.pins, periods.length, checks, path);
  });
  return checks.uniqueIds(teams, ["teams"]);
}

function checkProducts(
  { products, periods }: AggregateProblem,
  checks: CrossChecks,
  resourceIds: Set<string>,
  teamIds: Set<string>,
): void {
  checks.uniqueIds(products, ["products"]);
  products.forEach((product, index) => {
    const path = ["products", index];
    for (const field of ["demand", "minStock", "maxStock", "maxOvertime", "maxSubcontract"] as const) {
      checks.seriesLength(product[field], periods.length, [...path, field]);
    }
    for (const key of Object.keys(product.uses))
      checks.known(resourceIds, key, "resource", [...path, "uses", key]);
    checks.known(teamIds, product.team, "team", [...path, "team"]);
    if (product.team !== undefined && product.unitsPerWorkerDay === undefined) {
      checks.fail([...path, "unitsPerWorkerDay"], "is required with a team");
    }
    if (product.minSales > (product.maxSales ?? Infinity)) {
      checks.fail([...path, "minSales"], `must not be above maxSales (${product.maxSales})`);
    }
    checkPins(product.pins, periods.length, checks, path);
  });
}

function checkPins(
  pins: { period: number; source?: Source }[] | undefined,
  periods: number,
  checks: CrossChecks,
  owner: PropertyKey[],
): void {
  const seen = new Set<string>();
  pins?.forEach(({ period, source }, index) => {
    const path = [...owner, "pins", index];
    if (period > periods) checks.fail([...path, "period"], `the last period is ${periods}`);
    if (seen.has(`${period} ${source}`)) checks.fail(path, "repeats an earlier pin");
    seen.add(`${period} ${source}`);
  });
}

function checkTransfers({ transfers }: AggregateProblem, checks: CrossChecks, teamIds: Set<string>): void {
  const seen = new Set<string>();
  transfers.forEach(({ from, to }, index) => {
    checks.known(teamIds, from, "team", ["transfers", index, "from"]);
    checks.known(teamIds, to, "team", ["transfers", index, "to"]);
    if (from === to) checks.fail(["transfers", index, "to"], "must be another team");
    if (seen.has(`${from}\n${to}`)) checks.fail(["transfers", index], "repeats an earlier transfer");
    seen.add(`${from}\n${to}`);
  });
}

export function unitCostOf(product: AggregateProduct, source: Source): number {
  if (source === "subcontract") return product.subcontractCost;
  return source === "overtime" ? (product.overtimeUnitCost ?? product.unitCost) : product.unitCost;
}

/** What making a unit in overtime adds to its cost. */
export function overtimePremiumOf(product: AggregateProduct): number {
  return Math.max(0, unitCostOf(product, "overtime") - product.unitCost);
}

export function outputLimit(product: AggregateProduct, source: Source, period: number): number {
  if (source === "regular") return Infinity;
  return at(source === "overtime" ? product.maxOvertime : product.maxSubcontract, period);
}

export function salesBand(product: AggregateProduct, period: number): { least: number; most: number } {
  const demand = at(product.demand, period);
  return {
    least: demand * product.minSales,
    most: product.maxSales === null ? Infinity : demand * product.maxSales,
  };
}

export function stockFloor(problem: AggregateProblem, product: AggregateProduct, period: number): number {
  const isLast = period === problem.periods.length - 1;
  return Math.max(at(product.minStock, period), isLast ? product.finalStock : 0);
}

export function backlogLimit(problem: AggregateProblem, product: AggregateProduct, period: number): number {
  if (product.backlogCost === undefined) return 0;
  return period === problem.periods.length - 1 ? (product.maxFinalBacklog ?? Infinity) : Infinity;
}

export function workerDaysPerUnit(product: AggregateProduct, team: AggregateTeam): number {
  return 1 / ((product.unitsPerWorkerDay ?? Infinity) * (1 - team.productivityLoss));
}
