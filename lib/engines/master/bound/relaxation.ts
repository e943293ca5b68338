import { limitsOf } from "../../milp/search-limits.ts";
import { withSolver } from "../../milp/solver.ts";
import type { MasterSearch } from "../begin.ts";
import type { Grid } from "../grid.ts";
import { buildMasterModel, readLots } from "../model.ts";

export interface Relaxation {
  /** By slot, in fractions of a lot. */
  lots: Float64Array;
  /** By cell: what one more hour would save. */
  prices: Float64Array;
}

/** Finds the best schedule if lots could be any size, and proves its bound. Undefined where half the time is too little. */
export function relax(grid: Grid, search: MasterSearch): Relaxation | undefined {
  search.phase("Planning without lot sizes");
  const model = buildMasterModel(grid, "linear");
  return withSolver(model.milp, (solver) => {
    const { values, bound } = solver.solve(limitsOf(search, search.secondsLeft() / 2));
    if (!values || bound === null) return undefined;
    search.prove(bound);
    const duals = solver.duals().rows;
    return {
      lots: readLots(model, values),
      prices: Float64Array.from(model.hours, (row) => Math.max(0, -duals[row])),
    };
  });
}
