import loadHighs, { type CallbackData, type Highs, type HighsCallbackMap, type Model as Native } from "highs";
import { explainAbort } from "./memory-limit.ts";
import { RowList, type Model, type Row, type Terms, type Variable } from "./model.ts";
import { fromUnits, inUnits, objectiveUnit, scaleRows } from "./scaling.ts";
import type { Duals, Solution, SolveLimits } from "./solution.ts";

// One runtime a thread. Loading it on import keeps every call below synchronous.
const highs: Highs = await loadHighs();
const { callbackType, modelStatus, objectiveSense, solutionStatus } = highs.constants;

/** Runs `work` on a solver of the model, and frees the solver's memory afterwards. */
export function withSolver<Result>(model: Model, work: (solver: Solver) => Result): Result {
  const solver = new Solver(model);
  try {
    return work(solver);
  } catch (error) {
    throw explainAbort(error);
  } finally {
    solver.dispose();
  }
}

export function solveModel(model: Model, limits: SolveLimits = {}): Solution {
  return withSolver(model, (solver) => solver.solve(limits));
}

/**
 * A copy of a model inside HiGHS, which can be changed and solved again. A linear model restarts from its last basis.
 * The garbage collector does not free it: use `withSolver`, or call `dispose`.
 */
export class Solver {
  private readonly native: Native;
  private readonly integers: Set<Variable> = new Set();
  private readonly sign: number;
  private readonly objectiveUnit: number;
  private rowUnits: number[] = [];

  constructor(private readonly model: Model) {
    const { rows, variableCount, units } = model;
    model.integer.forEach((whole, variable) => whole && this.integers.add(variable));
    this.sign = model.sense === "minimise" ? 1 : -1;
    this.objectiveUnit = objectiveUnit(model);
    const { lower, upper, matrix } = this.register(rows);
    this.native = highs.createModel();
    try {
      this.native.options.set("output_flag", false);
      this.native.passModel({
        numCols: variableCount,
        numRows: rows.count,
        sense: this.sign > 0 ? objectiveSense.minimize : objectiveSense.maximize,
        offset: model.offset / this.objectiveUnit,
        colCost: model.costs.map((cost, variable) => (cost * units[variable]) / this.objectiveUnit),
        colLower: inUnits(model.lower, units),
        colUpper: inUnits(model.upper, units),
        rowLower: lower,
        rowUpper: upper,
        matrix,
        ...(this.integers.size > 0 && { integrality: Int32Array.from(model.integer, Number) }),
      });
    } catch (error) {
      this.dispose();
      throw explainAbort(error);
    }
  }

  setBounds(variable: Variable, lower: number, upper: number): void {
    const unit = this.model.units[variable];
    this.native.changeColBounds(variable, lower / unit, upper / unit);
  }

  setCost(variable: Variable, cost: number): void {
    this.native.changeColCost(variable, (cost * this.model.units[variable]) / this.objectiveUnit);
  }

  setRowLimits(row: Row, lower: number, upper: number): void {
    this.native.changeRowBounds(row, lower / this.rowUnits[row], upper / this.rowUnits[row]);
  }

  setInteger(variables: Iterable<Variable>, integer: boolean): void {
    const indices = Int32Array.from(new Set(variables)).sort();
    if (indices.length === 0) return;
    for (const variable of indices) this.integers[integer ? "add" : "delete"](variable);
    this.native.changeColsIntegrality(
      { kind: "set", indices },
      indices.map(() => Number(integer)),
    );
  }

  /** Makes every variable continuous. */
  relax(): void {
    this.setInteger(this.integers, false);
  }

  /** Appends rows, such as cuts, to the solver's copy alone. Returns the index of the first. */
  addRows(added: Iterable<{ terms: Terms; lower?: number; upper?: number }>): Row {
    const first = this.rowUnits.length;
    const rows = new RowList();
    for (const { terms, lower = -Infinity, upper = Infinity } of added) rows.add(terms, lower, upper);
    if (rows.count > 0) this.native.addRows(this.register(rows));
    return first;
  }

  /** The rows after those removed move up. */
  removeRows(rows: Iterable<Row>): void {
    const removed = new Set(rows);
    const indices = Int32Array.from(removed).sort();
    this.rowUnits = this.rowUnits.filter((_, row) => !removed.has(row));
    if (indices.length > 0) this.native.deleteRows({ kind: "set", indices });
  }

  solve(limits: SolveLimits = {}): Solution {
    if (this.model.variableCount === 0) return this.solveConstant();
    const started = performance.now();
    const solution = this.run(limits);
    // Presolve now and then calls a feasible model with integers infeasible, so that verdict must stand without it.
    // Given a start, the same fault shows as an optimum with no bound.
    const isDoubtful =
      solution.status === "infeasible" || (solution.status === "optimal" && solution.bound === null);
    if (!isDoubtful || this.integers.size === 0) return solution;
    const seconds = (limits.seconds ?? Infinity) - (performance.now() - started) / 1000;
    return this.run({ ...limits, seconds, highs: { ...limits.highs, presolve: "off" } });
  }

  /** After an optimal solve without integers. */
  duals(): Duals {
    const { rowDual, rowValue } = this.native.getSolution();
    return {
      rows: inUnits(rowDual, this.rowUnits).map((dual) => dual * this.objectiveUnit),
      activities: fromUnits(rowValue, this.rowUnits),
    };
  }

  dispose(): void {
    this.native.dispose();
  }

  private run(limits: SolveLimits): Solution {
    const { options } = this.native;
    options.reset();
    options.set({
      output_flag: false,
      mip_rel_gap: limits.gap ?? 1e-7,
      ...(Number.isFinite(limits.seconds) && { time_limit: Math.max(1e-3, limits.seconds ?? 0) }),
      ...(Number.isFinite(limits.nodes) && { mip_max_nodes: Math.min(2 ** 31 - 1, limits.nodes ?? 0) }),
      ...(limits.cutoff !== undefined && { objective_bound: limits.cutoff / this.objectiveUnit }),
      ...limits.highs,
    });
    // The time limit counts from the first solve unless the clocks are reset.
    this.native.zeroAllClocks();
    if (limits.start) this.setStart(limits.start);
    const solution = this.runOnce(limits);
    if (solution.bound !== null) limits.onBound?.(solution.bound);
    return solution;
  }

  /** HiGHS throws where it fails numerically. That settles nothing about the model, and the search may go on. */
  private runOnce(limits: SolveLimits): Solution {
    try {
      return this.readSolution(this.native.run(this.callbacksFor(limits)).modelStatus);
    } catch (error) {
      // Its subclasses are misuses of the solver, which must not be hidden.
      if ((error as Error).constructor !== highs.errors.HighsError) throw explainAbort(error);
      this.native.clearSolver();
      return { status: "unknown", values: null, objective: null, bound: null };
    }
  }

  /** Puts rows into the solver's form and units, and notes those units as the next rows'. */
  private register(rows: RowList): Parameters<Native["addRows"]>[0] {
    const { lower, upper, coefficients, units } = scaleRows(rows, this.model.units);
    this.rowUnits = this.rowUnits.concat(units);
    const matrix = {
      format: "csr",
      numRows: rows.count,
      numCols: this.model.variableCount,
      starts: Int32Array.from(rows.starts),
      indices: Int32Array.from(rows.variables),
      values: coefficients,
    } as const;
    return { lower, upper, matrix };
  }

  private setStart(start: Float64Array | Terms): void {
    const { units } = this.model;
    if (start instanceof Float64Array) {
      this.native.setSolution({ colValue: inUnits(start, units) });
      return;
    }
    const given = new Map(start);
    const values = Array.from(given, ([variable, value]) => value / units[variable]);
    if (given.size > 0) this.native.setSolution({ indices: [...given.keys()], values });
  }

  private callbacksFor({ shouldStop, onSolution, onBound }: SolveLimits): HighsCallbackMap {
    const callbacks: { -readonly [Type in keyof HighsCallbackMap]: HighsCallbackMap[Type] } = {};
    let best = -Infinity;
    const poll = (event: { data: CallbackData; interrupt(): void }): undefined => {
      const bound = this.integers.size > 0 ? (event.data.mip_dual_bound ?? NaN) * this.objectiveUnit : NaN;
      if (Number.isFinite(bound) && this.sign * bound > best) {
        best = this.sign * bound;
        onBound?.(bound);
      }
      if (shouldStop?.()) event.interrupt();
    };
    if (this.integers.size === 0) {
      if (shouldStop) callbacks[callbackType.simplexInterrupt] = callbacks[callbackType.ipmInterrupt] = poll;
      return callbacks;
    }
    if (shouldStop || onBound) callbacks[callbackType.mipInterrupt] = poll;
    if (onSolution) {
      callbacks[callbackType.mipImprovingSolution] = ({ data }): undefined => {
        const objective = (data.objective_function_value ?? NaN) * this.objectiveUnit;
        if (data.mip_solution) onSolution(fromUnits(data.mip_solution, this.model.units), objective);
      };
    }
    return callbacks;
  }

  private readSolution(status: number): Solution {
    const none = { values: null, objective: null, bound: null };
    if (status === modelStatus.infeasible) return { status: "infeasible", ...none };
    if (status === modelStatus.unbounded) return { status: "unbounded", ...none };
    if (status === modelStatus.unboundedOrInfeasible) {
      return { status: this.isBounded() ? "infeasible" : "unknown", ...none };
    }
    const { info } = this.native;
    const optimal = status === modelStatus.optimal;
    const found = optimal || info.get("primal_solution_status") === solutionStatus.feasible;
    const objective = found ? this.native.getObjectiveValue() * this.objectiveUnit : null;
    const failed = status < modelStatus.optimal;
    const linearBound = optimal ? objective : null;
    const proven =
      this.integers.size > 0 && !failed
        ? Number(info.get("mip_dual_bound")) * this.objectiveUnit
        : linearBound;
    return {
      status: optimal ? "optimal" : found ? "feasible" : "unknown",
      values: found ? fromUnits(this.native.getSolution().colValue, this.model.units) : null,
      objective,
      bound: Number.isFinite(proven) ? proven : null,
    };
  }

  /** Whether the variables' own bounds keep the objective from running away. */
  private isBounded(): boolean {
    const { cost, lower, upper } = this.native.getCols({
      kind: "range",
      from: 0,
      to: this.model.variableCount - 1,
    });
    return cost.every(
      (value, variable) =>
        value === 0 || Number.isFinite(this.sign * value > 0 ? lower[variable] : upper[variable]),
    );
  }

  /** HiGHS calls a model without variables empty, and does not look at its rows. */
  private solveConstant(): Solution {
    const { rows, offset } = this.model;
    return rows.lower.every((lower, row) => lower <= 0 && rows.upper[row] >= 0)
      ? { status: "optimal", values: new Float64Array(), objective: offset, bound: offset }
      : { status: "infeasible", values: null, objective: null, bound: null };
  }
}
