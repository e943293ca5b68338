// Rounds a linear relaxation one variable at a time. On a step of relax-and-fix this takes a fraction of the time that
// branch and bound needs for its first solution.
import type { Model, Variable } from "../../milp/model.ts";
import type { Solution } from "../../milp/solution.ts";
import type { Solver } from "../../milp/solver.ts";
import { RELAX_AND_FIX } from "../tuning.ts";

const WHOLE = 1e-5;

export interface Dive {
  /** The variables to make whole, those that decide most first. */
  tiers: Variable[][];
  /** From then on it rounds several at a time, and no longer compares up with down. */
  isLate(): boolean;
  shouldStop(): boolean;
}

/** Returns nothing if a rounding fails both ways. The solver is left with the bounds of the dive. */
export function dive(
  model: Model,
  solver: Solver,
  { tiers, isLate, shouldStop }: Dive,
): Solution | undefined {
  const [lower, upper] = [[...model.lower], [...model.upper]];
  const solve = (): Solution => {
    const warm = solver.solve({ shouldStop, highs: { simplex_iteration_limit: RELAX_AND_FIX.mostPivots } });
    // From its last basis, the simplex method now and then stalls for good on these degenerate models.
    const isStalled = warm.status !== "optimal" && warm.status !== "infeasible" && !shouldStop();
    return isStalled ? solver.solve({ shouldStop, highs: { solver: "ipm" } }) : warm;
  };
  const attempt = (variables: Variable[], values: Float64Array, up: boolean): Solution => {
    for (const variable of variables) {
      const value = values[variable];
      solver.setBounds(
        variable,
        up ? Math.ceil(value) : lower[variable],
        up ? upper[variable] : Math.floor(value),
      );
    }
    return solve();
  };
  const costOf = ({ status, objective }: Solution): number => (status === "optimal" ? objective! : Infinity);

  let solution = solve();
  while (costOf(solution) < Infinity) {
    // Round-off may leave a value just outside its bounds, where no rounding would move it.
    const values = solution.values!.map((value, variable) =>
      Math.min(upper[variable], Math.max(lower[variable], value)),
    );
    const part = (variable: Variable): number => values[variable] - Math.floor(values[variable] + WHOLE);
    const open = tiers
      .map((tier) => tier.filter((variable) => part(variable) > WHOLE))
      .find((tier) => tier.length > 0);
    if (!open) return { ...solution, values };
    open.sort((one, other) => part(other) - part(one));
    const sure = open.filter(
      (variable) => part(variable) > (isLate() ? RELAX_AND_FIX.sureWhenLate : RELAX_AND_FIX.sure),
    );
    const before = costOf(solution);
    if (sure.length > 1) {
      solution = attempt(sure, values, true);
      for (const variable of sure) {
        if (costOf(solution) < Infinity) lower[variable] = Math.ceil(values[variable]);
        else solver.setBounds(variable, lower[variable], upper[variable]);
      }
      if (costOf(solution) < Infinity) continue;
    }
    const [variable] = open;
    let up = part(variable) >= 0.5;
    solution = attempt([variable], values, up);
    const first = costOf(solution);
    if (first === Infinity || (!isLate() && first - before > RELAX_AND_FIX.slightRise * Math.abs(before))) {
      solution = attempt([variable], values, (up = !up));
      if (costOf(solution) > first) solution = attempt([variable], values, (up = !up));
    }
    if (up) lower[variable] = Math.ceil(values[variable]);
    else upper[variable] = Math.floor(values[variable]);
  }
  return undefined;
}
