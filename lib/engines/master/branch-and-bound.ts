import { limitsOf, NO_HEURISTICS } from "../milp/search-limits.ts";
import type { Solution, SolveLimits } from "../milp/solution.ts";
import { solveModel, withSolver } from "../milp/solver.ts";
import type { MasterSearch } from "./begin.ts";
import { findStockPaths, type StockStep } from "./bound/stock-paths.ts";
import type { Grid } from "./grid.ts";
import { buildMasterModel, readLots, startFrom, type MasterModel } from "./model.ts";

const GAP = 1e-8;
const PACKING_NODES = 500;

export interface Effort {
  seconds: number;
  /** By cell. The nearer to the true worth of an hour, the more they rule out. */
  prices: Float64Array;
}

/** Solves the whole model from the best plan so far, and ends the search if that settles it. */
export function solveExactly(
  grid: Grid,
  search: MasterSearch,
  { seconds, prices }: Partial<Effort> = {},
): void {
  search.phase("Searching all schedules");
  const model = buildMasterModel(grid, "exact", prices && pathsWorthTrying(grid, search, prices));
  const { status } = solveFromBest(model, search, {
    seconds,
    onSolution: (values) => offerValues(model, search, values),
    // With a price on moves, the model's bound is no bound on the objective alone.
    ...(grid.stability === 0 && { onBound: (bound: number) => search.prove(bound) }),
  });
  if (status === "optimal") search.finish();
}

/**
 * Solves the model in which a lot may be split between resources, which alike resources cannot confuse, and then packs
 * its lots whole. Its bound holds for every plan, and is usually met.
 */
export function solvePooled(grid: Grid, search: MasterSearch, { seconds, prices }: Effort): void {
  search.phase("Proving how good the schedule is");
  const pooled = buildMasterModel(grid, "pooled", pathsWorthTrying(grid, search, prices));
  const { values } = solveFromBest(pooled, search, {
    seconds,
    highs: NO_HEURISTICS,
    onBound: (bound) => search.prove(bound),
  });
  if (!values || search.shouldStop()) return;

  const exact = buildMasterModel(grid, "exact");
  withSolver(exact.milp, (solver) => {
    exact.lotsSoFar.forEach((variable, bucket) => {
      const total = Math.round(values[pooled.lotsSoFar[bucket]]);
      solver.setBounds(variable, total, total);
    });
    const packed = solver.solve({
      ...limitsOf(search, search.secondsLeft() / 2),
      nodes: PACKING_NODES,
      gap: GAP,
    }).values;
    if (packed) offerValues(exact, search, packed);
  });
}

/** Priced moves can make it pay to keep lots that are of no use, which no path does. */
function pathsWorthTrying(grid: Grid, search: MasterSearch, prices: Float64Array): StockStep[][] | undefined {
  const best = search.best();
  return best && grid.stability === 0 ? findStockPaths(grid, prices, best.objective) : undefined;
}

function solveFromBest(
  model: MasterModel,
  search: MasterSearch,
  { seconds, ...limits }: SolveLimits,
): Solution {
  const best = search.best();
  const solution = solveModel(model.milp, {
    ...limitsOf(search, seconds),
    gap: GAP,
    start: best && startFrom(model, model.grid.fromDecisions(best.decisions)),
    ...limits,
    // The objective's scale is the user's choice, so no absolute gap is small.
    highs: { mip_abs_gap: 0, ...limits.highs },
  });
  if (solution.values && model.precision === "exact") offerValues(model, search, solution.values);
  return solution;
}

function offerValues(model: MasterModel, search: MasterSearch, values: Float64Array): void {
  search.offer(model.grid.toDecisions(model.grid.fit(readLots(model, values))));
}
