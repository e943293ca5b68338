// HiGHS presolves only when it starts cold. A dive restarts it many times, and would carry every row of the fixed blocks.
import { Model, type Variable } from "../../milp/model.ts";

const ROUND_OFF = 1e-7;
/** Fixed choices settle the sums over them, and those in turn settle the rows that hold the sums. */
const PASSES = 3;

/** The same model and variables, without the rows in which at most one variable is still free: those become its bounds. */
export function dropSettledRows(model: Model): Model {
  const smaller = new Model(model.sense);
  smaller.offset = model.offset;
  model.costs.forEach((cost, variable) => {
    const [lower, upper] = [model.lower[variable], model.upper[variable]];
    smaller.variable({ cost, lower, upper, integer: model.integer[variable], unit: model.units[variable] });
  });
  const { lower, upper } = smaller;
  const { rows } = model;
  const termsOf = (row: number): [Variable, number][] =>
    rows.variables
      .slice(rows.starts[row], rows.starts[row + 1])
      .map((variable, place) => [variable, rows.coefficients[rows.starts[row] + place]]);

  /** A row that cannot be met stays, so that the solver finds the model infeasible. */
  function absorb(row: number): boolean {
    let [fixedPart, free, factor] = [0, -1, 0];
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      const variable = rows.variables[entry];
      if (lower[variable] === upper[variable]) fixedPart += rows.coefficients[entry] * lower[variable];
      else if (free >= 0) return false;
      else [free, factor] = [variable, rows.coefficients[entry]];
    }
    const [least, most] = [rows.lower[row] - fixedPart, rows.upper[row] - fixedPart];
    if (free < 0) return least <= ROUND_OFF && most >= -ROUND_OFF;
    if (factor === 0 || smaller.integer[free]) return false;
    const from = Math.max(lower[free], (factor > 0 ? least : most) / factor);
    const to = Math.min(upper[free], (factor > 0 ? most : least) / factor);
    if (from <= to) [lower[free], upper[free]] = [from, to];
    return from <= to;
  }

  let left = [...rows.lower.keys()];
  for (let pass = 0; pass < PASSES; pass++) left = left.filter((row) => !absorb(row));
  for (const row of left) smaller.between(termsOf(row), rows.lower[row], rows.upper[row]);
  return smaller;
}
