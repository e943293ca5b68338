// Rounds a linear relaxation a few variables at a time. On a step of relax-and-fix this takes a fraction of the time
// that branch and bound needs for its first solution.
import type { Model, Variable } from "../../milp/model.ts";
import type { Solution } from "../../milp/solution.ts";
import type { Solver } from "../../milp/solver.ts";
import { DIVE } from "../tuning.ts";

const WHOLE = 1e-5;

export interface DiveOptions {
  /** The variables to make whole, those that decide most first, each with the block that it belongs to. */
  tiers: Map<Variable, number>[];
  /** From then on it rounds more at a time, and no longer compares up with down. */
  isLate(): boolean;
  shouldStop(): boolean;
}

function costOf({ status, objective }: Solution): number {
  return status === "optimal" ? objective! : Infinity;
}

export class Dive {
  /** The bounds to which a block returns when its roundings are taken back. */
  private readonly widest: number[];
  private readonly lower: number[];
  private readonly upper: number[];
  private readonly blockOf: Map<Variable, number>;
  private rounded: Variable[] = [];
  private values: Float64Array = new Float64Array();

  constructor(
    private readonly model: Model,
    private readonly solver: Solver,
    private readonly options: DiveOptions,
  ) {
    [this.lower, this.upper, this.widest] = [[...model.lower], [...model.upper], [...model.upper]];
    this.blockOf = new Map(options.tiers.flatMap((tier) => [...tier]));
  }

  /** Returns nothing if it finds no whole solution. The solver is left with the bounds of the dive. */
  run(): Solution | undefined {
    const { lower, upper, options } = this;
    let solution = this.solve();
    for (let retreats = 0; costOf(solution) < Infinity;) {
      // Round-off may leave a value just outside its bounds, where no rounding would move it.
      this.values = solution.values!.map((value, variable) =>
        Math.min(upper[variable], Math.max(lower[variable], value)),
      );
      const open = options.tiers
        .map((tier) => [...tier.keys()].filter((variable) => this.fraction(variable) > WHOLE))
        .find((tier) => tier.length > 0);
      if (!open) return { ...solution, values: this.values };
      if (options.shouldStop()) return undefined;
      open.sort((one, other) => this.fraction(other) - this.fraction(one));
      const before = costOf(solution);
      const next = this.roundSure(open, before) ?? this.roundOne(open[0], before);
      if (!next && (++retreats > DIVE.mostRetreats || !this.retreat(open[0]))) return undefined;
      solution = next ?? this.solve();
    }
    return undefined;
  }

  private fraction(variable: Variable): number {
    return this.values[variable] - Math.floor(this.values[variable] + WHOLE);
  }

  private roundSure(open: Variable[], before: number): Solution | undefined {
    const least = this.options.isLate() ? DIVE.sureWhenLate : DIVE.sure;
    const sure = open.filter((variable) => this.fraction(variable) > least);
    if (sure.length < 2) return undefined;
    const solution = this.attempt(sure, true, before * (1 + DIVE.steepRise));
    if (costOf(solution) < Infinity) return this.keep(sure, true, solution);
    for (const variable of sure) this.solver.setBounds(variable, this.lower[variable], this.upper[variable]);
    return undefined;
  }

  private roundOne(variable: Variable, before: number): Solution | undefined {
    const up = this.fraction(variable) >= 0.5;
    for (const rise of [DIVE.steepRise, DIVE.hopelessRise]) {
      const first = this.attempt([variable], up, before * (1 + rise));
      const isGood = this.options.isLate()
        ? costOf(first) < Infinity
        : costOf(first) <= before * (1 + DIVE.slightRise);
      if (isGood) return this.keep([variable], up, first);
      const second = this.attempt([variable], !up, Math.min(costOf(first), before * (1 + rise)));
      if (costOf(second) < costOf(first)) return this.keep([variable], !up, second);
      if (costOf(first) < Infinity) {
        this.bound([variable], up);
        return this.keep([variable], up, first);
      }
    }
    return undefined;
  }

  /** A block that can be rounded neither way has taken on too much. It starts again, without its last setup. */
  private retreat(stuck: Variable): boolean {
    const { model, lower, upper, widest, blockOf } = this;
    const own = this.rounded.filter((variable) => blockOf.get(variable) === blockOf.get(stuck));
    const raised = own.filter((variable) => lower[variable] > model.lower[variable]);
    const last = raised.findLast((variable) => this.options.tiers[0].has(variable)) ?? raised.at(-1);
    if (last === undefined) return false;
    widest[last] = lower[last] - 1;
    for (const variable of [...own, stuck]) {
      [lower[variable], upper[variable]] = [model.lower[variable], widest[variable]];
      this.solver.setBounds(variable, lower[variable], upper[variable]);
    }
    this.rounded = this.rounded.filter((variable) => !own.includes(variable));
    return true;
  }

  private attempt(variables: Variable[], up: boolean, cutoff: number): Solution {
    this.bound(variables, up);
    // With no cutoff, the simplex method may take very long over a rounding that is infeasible.
    return this.solver.solve({ cutoff: cutoff + WHOLE, highs: { simplex_iteration_limit: DIVE.mostPivots } });
  }

  private bound(variables: Variable[], up: boolean): void {
    for (const variable of variables) {
      const value = this.values[variable];
      this.solver.setBounds(
        variable,
        up ? Math.ceil(value) : this.lower[variable],
        up ? this.upper[variable] : Math.floor(value),
      );
    }
  }

  private keep(variables: Variable[], up: boolean, solution: Solution): Solution {
    for (const variable of variables) {
      if (up) this.lower[variable] = Math.ceil(this.values[variable]);
      else this.upper[variable] = Math.floor(this.values[variable]);
    }
    this.rounded.push(...variables);
    return solution;
  }

  private solve(): Solution {
    return this.solver.solve({
      shouldStop: this.options.shouldStop,
      highs: { simplex_iteration_limit: 4 * DIVE.mostPivots },
    });
  }
}
