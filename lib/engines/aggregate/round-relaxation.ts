import type { Variable } from "../milp/model.ts";
import { limitsOf } from "../milp/search-limits.ts";
import { withSolver, type Solver } from "../milp/solver.ts";
import { coldStart, isLarge } from "./large-models.ts";
import type { AggregateModel } from "./model.ts";
import { SOURCES } from "./problem.ts";
import { offerValues, proveNearly, type AggregateSearch } from "./report.ts";

/** How many units a quantity may move in being made whole. */
const REACH = 3;

/**
 * A first plan long before branching has one: the linear relaxation with its teams rounded, to the nearest size and then
 * upwards. Returns the relaxation's least cost, which is a bound.
 */
export function roundRelaxation(model: AggregateModel, search: AggregateSearch): number | null {
  search.phase("Finding a first plan");
  return withSolver(model.milp, (solver) => {
    solver.relax();
    const { values, bound } = solver.solve({
      ...limitsOf(search, 0.8 * search.secondsLeft()),
      ...coldStart(model, true),
    });
    if (!values || bound === null) return null;
    proveNearly(model, search, bound);
    const fix = (variable: Variable, value: number): void => solver.setBounds(variable, value, value);
    for (const moved of model.transfers.flat()) fix(moved, Math.round(values[moved]));
    for (const round of [Math.round, (size: number) => Math.ceil(size - 1e-6)]) {
      for (const size of model.teams.flatMap(({ workers }) => workers)) fix(size, round(values[size]));
      const fitted = solver.solve(limitsOf(search, search.secondsLeft() / 2)).values;
      const plan = fitted && model.problem.wholeUnits ? roundOutput(model, solver, search, fitted) : fitted;
      if (plan) offerValues(model, search, plan);
      if (plan && isLarge(model)) break;
    }
    return bound;
  });
}

/** Looks for whole quantities within a few units of the fractional ones, which leaves branching little to do. */
function roundOutput(
  { milp, products }: AggregateModel,
  solver: Solver,
  search: AggregateSearch,
  values: Float64Array,
): Float64Array | null {
  const quantities = products
    .flatMap((product) => SOURCES.flatMap((source) => product[source]))
    .filter((variable) => milp.integer[variable]);
  for (const variable of quantities) {
    const near = Math.round(values[variable]);
    solver.setBounds(
      variable,
      Math.max(milp.lower[variable], near - REACH),
      Math.min(milp.upper[variable], near + REACH),
    );
  }
  solver.setInteger(quantities, true);
  const whole = solver.solve({ ...limitsOf(search, search.secondsLeft() / 3), gap: 1e-3 }).values;
  solver.relax();
  for (const variable of quantities) solver.setBounds(variable, milp.lower[variable], milp.upper[variable]);
  return whole;
}
