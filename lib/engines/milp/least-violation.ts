import { Model, type Row, type Variable } from "./model.ts";
import { scaleRows } from "./scaling.ts";
import type { Solution, SolveLimits } from "./solution.ts";
import { solveModel } from "./solver.ts";

export interface LeastViolation extends Solution {
  /** For each row that is broken: by how much it lies above its upper limit, or (negative) below its lower. */
  misses: Map<Row, number>;
}

/**
 * The solution that breaks the given rows least, each at its own price a unit, while all other rows hold.
 * The model's own costs play no part. The values begin with the model's own variables.
 */
export function leastViolation(
  model: Model,
  prices: ReadonlyMap<Row, number>,
  limits: SolveLimits = {},
): LeastViolation {
  const elastic = new Model();
  model.integer.forEach((integer, variable) => {
    elastic.variable({
      lower: model.lower[variable],
      upper: model.upper[variable],
      integer,
      unit: model.units[variable],
    });
  });
  const { rows } = model;
  const rowUnits = scaleRows(rows, model.units).units;
  const slacks: { row: Row; over: Variable; under: Variable }[] = [];
  for (let row = 0; row < rows.count; row++) {
    const terms: [Variable, number][] = [];
    for (let entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      terms.push([rows.variables[entry], rows.coefficients[entry]]);
    }
    const cost = prices.get(row);
    if (cost !== undefined) {
      const unit = rowUnits[row];
      const [over, under] = [elastic.variable({ cost, unit }), elastic.variable({ cost, unit })];
      terms.push([over, -1], [under, 1]);
      slacks.push({ row, over, under });
    }
    elastic.between(terms, rows.lower[row], rows.upper[row]);
  }
  const solution = solveModel(elastic, limits);
  const misses = new Map<Row, number>();
  for (const { row, over, under } of slacks) {
    const miss = solution.values ? solution.values[over] - solution.values[under] : 0;
    if (Math.abs(miss) > 1e-6) misses.set(row, miss);
  }
  return { ...solution, misses };
}
