// The master schedule as a mixed-integer model.
import { Model, sumOf, type Row, type Variable } from "../milp/model.ts";
import { unitFor } from "../milp/scaling.ts";
import type { Level, StockStep } from "./bound/stock-paths.ts";
import type { Grid, LotCounts } from "./grid.ts";
import { serveDemandInOrder } from "./serving-rules.ts";

/**
 * `exact` is the problem itself. `pooled` keeps each product's lots a period whole, but lets a lot be split between
 * resources: a relaxation in which alike resources act as one. `linear` has no whole numbers at all.
 */
export type Precision = "exact" | "pooled" | "linear";

export interface MasterModel {
  grid: Grid;
  precision: Precision;
  milp: Model;
  /** By slot. */
  lots: Variable[];
  /** By bucket. */
  stock: Variable[];
  unmet: Variable[];
  /** Absent where nothing can be owed. */
  owed: (Variable | undefined)[];
  belowSafety: Variable[];
  /** By bucket: the product's lots up to and including the period. Empty in a linear model. */
  lotsSoFar: Variable[];
  /** By cell. */
  hours: Row[];
}

/** In hours. Finer steps gain nothing, and may be round-off. */
const LEAST_STEP = 0.1;

/** With `paths`, each product's stock must follow one of them, which makes a much tighter model. */
export function buildMasterModel(grid: Grid, precision: Precision, paths?: StockStep[][]): MasterModel {
  const model = declareVariables(grid, precision);
  if (paths) followPaths(model, paths);
  else balanceStock(model);
  fitLotsInHours(model);
  if (precision !== "linear") countLotsSoFar(model);
  if (precision !== "linear" && !paths) {
    serveDemandInOrder(model);
    roundUpRequirements(model);
  }
  if (precision === "exact") priceMoves(model);
  return model;
}

export function readLots({ lots }: MasterModel, values: Float64Array): Float64Array {
  return Float64Array.from(lots, (variable) => values[variable]);
}

/** A start for the solver, which works out the rest. */
export function startFrom({ lots }: MasterModel, counts: LotCounts): [Variable, number][] {
  return lots.map((variable, slot) => [variable, counts[slot]]);
}

function declareVariables(grid: Grid, precision: Precision): MasterModel {
  const milp = new Model();
  const { weights, periods } = grid;
  const integer = precision === "exact";
  const units = grid.problem.products.map((_, product) => {
    const first = product * periods;
    const sizes = [grid.demand, grid.losable, grid.safetyStock, grid.lotSize].map((row) =>
      row.subarray(first, first + periods),
    );
    return unitFor(Math.max(...sizes.flatMap((row) => [...row])));
  });
  const quantity = (bucket: number, cost: number, upper?: number): Variable =>
    milp.variable({ cost, upper, unit: units[Math.floor(bucket / periods)] });
  milp.offset = grid.least.reduce((cost, count, slot) => cost - count * grid.lotCost[slot], grid.fixedCost());
  return {
    grid,
    precision,
    milp,
    lots: Array.from(grid.least, (lower, slot) =>
      milp.variable({ lower, upper: grid.most[slot], cost: grid.lotCost[slot], integer }),
    ),
    stock: Array.from(grid.demand, (_, bucket) => quantity(bucket, grid.holdingWeight(bucket % periods))),
    unmet: Array.from(grid.losable, (losable, bucket) => quantity(bucket, weights.unmet, losable)),
    owed: Array.from(grid.mostOwed, (most, bucket) => {
      // With no whole numbers, the charge for being late at all is shared among the units that can be.
      const charge = precision === "linear" ? grid.lateCharge[bucket] / most : 0;
      return most > 0 ? quantity(bucket, grid.lateCost[bucket] + charge, most) : undefined;
    }),
    belowSafety: Array.from(grid.safetyStock, (safety, bucket) =>
      quantity(bucket, weights.belowSafety, safety),
    ),
    lotsSoFar: [],
    hours: [],
  };
}

function balanceStock({ grid, milp, lots, stock, unmet, owed, belowSafety }: MasterModel): void {
  grid.demand.forEach((demand, bucket) => {
    const isFirst = bucket % grid.periods === 0;
    const supply = sumOf(
      grid.slotsOf(bucket).map((slot) => lots[slot]),
      grid.lotSize[bucket],
    );
    if (!isFirst) supply.push([stock[bucket - 1], 1]);
    const [owedBefore, owedAfter] = [isFirst ? undefined : owed[bucket - 1], owed[bucket]];
    if (owedBefore !== undefined) supply.push([owedBefore, -1]);
    if (owedAfter !== undefined) supply.push([owedAfter, 1]);
    const initial = isFirst ? grid.initialStock[bucket / grid.periods] : 0;
    milp.equal([...supply, [unmet[bucket], 1], [stock[bucket], -1]], demand - initial);
    const safety = grid.safetyStock[bucket];
    if (safety > 0) milp.atLeast(sumOf([stock[bucket], belowSafety[bucket]]), safety);
  });
}

function followPaths({ grid, milp, lots }: MasterModel, paths: StockStep[][]): void {
  const made = Array.from(grid.demand, (_, bucket) =>
    sumOf(
      grid.slotsOf(bucket).map((slot) => lots[slot]),
      -1,
    ),
  );
  for (const steps of paths) {
    const balances = new Map(steps.map(({ from }): [Level, [Variable, number][]] => [from, []]));
    for (const { bucket, from, to, lots: count, cost } of steps) {
      const taken = milp.binary(cost);
      made[bucket].push([taken, count]);
      balances.get(from)?.push([taken, 1]);
      balances.get(to)?.push([taken, -1]);
    }
    for (const [level, terms] of balances) milp.equal(terms, Number(level === steps[0].from));
  }
  for (const terms of made) milp.equal(terms, 0);
}

function fitLotsInHours(model: MasterModel): void {
  const { grid, precision, milp, hours } = model;
  const loads = listLoads(model);
  grid.regularHours.forEach((regular, cell) => {
    const upper = Number.isFinite(regular)
      ? Math.max(grid.capacity[cell], grid.pinnedHours[cell]) - regular
      : 0;
    const overtime = milp.variable({ upper, cost: grid.weights.overtime });
    const load = loads[cell];
    hours.push(milp.atMost([...load, [overtime, -1]], regular));
    if (precision === "pooled") roundDownHours(milp, load, overtime, regular);
  });
}

/** By cell, the terms of its load. A slot with fixed hours gets a variable for whether it runs at all. */
function listLoads({ grid, precision, milp, lots }: MasterModel): [Variable, number][][] {
  const { first, cells, hoursPerLot, fixedHours } = grid.hours;
  const loads = Array.from(grid.capacity, (): [Variable, number][] => []);
  lots.forEach((count, slot) => {
    let runs: Variable | undefined;
    for (let use = first[slot]; use < first[slot + 1]; use++) {
      loads[cells[use]].push([count, hoursPerLot[use]]);
      if (fixedHours[use] === 0 || grid.most[slot] === 0) continue;
      if (runs === undefined) {
        runs = milp.variable({ upper: 1, integer: precision !== "linear" });
        milp.atMost(
          [
            [count, 1],
            [runs, -grid.most[slot]],
          ],
          0,
        );
      }
      loads[cells[use]].push([runs, fixedHours[use]]);
    }
  });
  return loads;
}

/** Rounding cuts for split lots: where whole ones load a resource in steps of 5 hours, 37 hours hold only 35. */
function roundDownHours(milp: Model, load: [Variable, number][], overtime: Variable, regular: number): void {
  const step = load.reduce((divisor, [, hours]) => commonDivisor(divisor, hours), 0);
  if (step < LEAST_STEP || regular === Infinity) return;
  const roundDown = (hours: number): number => step * Math.floor(hours / step + 1e-2);
  const capacity = regular + milp.upper[overtime];
  if (roundDown(capacity) < capacity - LEAST_STEP) milp.atMost(load, roundDown(capacity));
  const unused = regular - roundDown(regular);
  if (unused > LEAST_STEP) milp.atMost([...load, [overtime, -step / (step - unused)]], regular - unused);
}

function commonDivisor(one: number, other: number): number {
  return other < 1e-10 ? one : commonDivisor(other, one % other);
}

/** Branching on running totals settles stock, whichever resource or period a lot then takes. */
function countLotsSoFar({ grid, milp, lots, lotsSoFar }: MasterModel): void {
  let upper = 0;
  grid.demand.forEach((_, bucket) => {
    const slots = grid.slotsOf(bucket);
    const isFirst = bucket % grid.periods === 0;
    upper = slots.reduce((most, slot) => most + grid.most[slot], isFirst ? 0 : upper);
    lotsSoFar.push(milp.variable({ upper, integer: true }));
    const parts = [...slots.map((slot) => lots[slot]), ...(isFirst ? [] : [lotsSoFar[bucket - 1]])];
    milp.equal([...sumOf(parts), [lotsSoFar[bucket], -1]], 0);
  });
}

/** Rounding cuts: a requirement of 7.4 lots takes 8, or else leaves at least 0.4 of a lot short. */
function roundUpRequirements({ grid, milp, unmet, owed, belowSafety, lotsSoFar }: MasterModel): void {
  for (let product = 0; product < grid.products; product++) {
    const first = product * grid.periods;
    const lotSize = grid.lotSize[first];
    let required = -grid.initialStock[product];
    for (let bucket = first; bucket < first + grid.periods && grid.lotSize[bucket] === lotSize; bucket++) {
      required += grid.demand[bucket];
      const cut = (units: number, shortfalls: Variable[]): void => {
        const remainder = units % lotSize;
        if (remainder < 1e-4 * lotSize || remainder > (1 - 1e-4) * lotSize) return;
        milp.atLeast(
          [...sumOf(shortfalls), [lotsSoFar[bucket], remainder]],
          remainder * Math.ceil(units / lotSize),
        );
      };
      const lost = [...unmet.slice(first, bucket + 1), owed[bucket] ?? []].flat();
      cut(required, lost);
      if (grid.safetyStock[bucket] > 0)
        cut(required + grid.safetyStock[bucket], [...lost, belowSafety[bucket]]);
    }
  }
}

function priceMoves({ grid, milp, lots }: MasterModel): void {
  grid.baseline.forEach((kept, slot) => {
    if (kept === -1) return;
    if (!grid.isFree(slot) || !(kept <= grid.most[slot])) {
      milp.offset += grid.moveCost(slot, grid.most[slot]);
      return;
    }
    const moved = milp.binary(grid.stability);
    milp.atMost(
      [
        [lots[slot], 1],
        [moved, kept - grid.most[slot]],
      ],
      kept,
    );
    if (kept > 0)
      milp.atLeast(
        [
          [lots[slot], 1],
          [moved, kept],
        ],
        kept,
      );
  });
}
