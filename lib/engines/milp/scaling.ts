// HiGHS works to absolute tolerances of about 1e-7. Given quantities in the billions or costs in the millionths, it
// takes real differences for round-off, and proves bounds that do not hold. So it sees each model in units that suit
// it. All factors are powers of two, which lose no precision, and are 1 in a model of ordinary magnitudes.
import type { Model, RowList } from "./model.ts";

const ORDINARY_VALUES = { least: 1, most: 1e6, aim: 1e3 };
const ORDINARY_COSTS = { least: 1e-4, most: 1e8, aim: 1e-2 };
/** A cost this far below the largest is round-off, or too small for any scale to save. */
const NEGLIGIBLE = 1e-13;

/** The unit for a variable whose values are about this large. */
export function unitFor(typical: number): number {
  const { least, most, aim } = ORDINARY_VALUES;
  return typical > most || (typical > 0 && typical < least) ? powerOfTwo(typical / aim) : 1;
}

/** The unit of the objective: the cheapest cost must be told from 0, as far as the dearest allows. */
export function objectiveUnit({ costs, units }: Model): number {
  const sizes = costs.map((cost, variable) => Math.abs(cost) * units[variable]);
  const dearest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const cheapest = sizes.reduce(
    (least, size) => (size > NEGLIGIBLE * dearest ? Math.min(least, size) : least),
    dearest,
  );
  const { least, most, aim } = ORDINARY_COSTS;
  if (dearest === 0 || (cheapest >= least && dearest <= most)) return 1;
  return powerOfTwo(Math.min(cheapest / least, Math.max(cheapest / aim, dearest / most)));
}

/** The rows as HiGHS sees them. One that holds rescaled variables takes the unit of the largest such term. */
export function scaleRows(
  rows: RowList,
  variableUnits: number[],
): Record<"lower" | "upper" | "coefficients", Float64Array> & { units: number[] } {
  const { starts, variables } = rows;
  const coefficients = Float64Array.from(rows.coefficients);
  const units = rows.lower.map((_, row) => {
    let largest = 0;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const unit = variableUnits[variables[entry]];
      if (unit !== 1) largest = Math.max(largest, Math.abs((coefficients[entry] *= unit)));
    }
    if (largest === 0) return 1;
    const unit = powerOfTwo(largest);
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) coefficients[entry] /= unit;
    return unit;
  });
  return { lower: inUnits(rows.lower, units), upper: inUnits(rows.upper, units), coefficients, units };
}

export function inUnits(values: ArrayLike<number>, units: number[]): Float64Array {
  return Float64Array.from(values).map((value, index) => value / units[index]);
}

export function fromUnits(values: Float64Array, units: number[]): Float64Array {
  return values.map((value, index) => value * units[index]);
}

function powerOfTwo(value: number): number {
  return 2 ** Math.round(Math.log2(value));
}
