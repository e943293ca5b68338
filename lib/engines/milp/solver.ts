import loadHighs, { type CallbackData, type Highs, type HighsCallbackMap, type Model as Native } from "highs";
import { RowList, type Model, type Row, type Terms, type Variable } from "./model.ts";
import type { Conflict, Duals, Ranging, Solution, SolveLimits } from "./solution.ts";

// One runtime a thread. Loading it on import keeps every call below synchronous.
const highs: Highs = await loadHighs();
const { callbackType, modelStatus, objectiveSense, solutionStatus, iis } = highs.constants;

/** Runs `work` on a solver of the model, and frees the solver's memory afterwards. */
export function withSolver<Result>(model: Model, work: (solver: Solver) => Result): Result {
  const solver = new Solver(model);
  try {
    return work(solver);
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

  constructor(private readonly model: Model) {
    const { rows, variableCount } = model;
    model.integer.forEach((whole, variable) => whole && this.integers.add(variable));
    this.sign = model.sense === "minimise" ? 1 : -1;
    this.native = highs.createModel();
    try {
      this.native.options.set("output_flag", false);
      this.native.passModel({
        numCols: variableCount,
        numRows: rows.count,
        sense: this.sign > 0 ? objectiveSense.minimize : objectiveSense.maximize,
        offset: model.offset,
        colCost: model.costs,
        colLower: model.lower,
        colUpper: model.upper,
        rowLower: rows.lower,
        rowUpper: rows.upper,
        matrix: this.matrixOf(rows),
        ...(this.integers.size > 0 && { integrality: Int32Array.from(model.integer, Number) }),
      });
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  setBounds(variable: Variable, lower: number, upper: number): void {
    this.native.changeColBounds(variable, lower, upper);
  }

  /** Sets the bounds of every variable in one call. */
  setAllBounds(lower: Float64Array | number[], upper: Float64Array | number[]): void {
    if (lower.length > 0)
      this.native.changeColsBounds({ kind: "range", from: 0, to: lower.length - 1 }, lower, upper);
  }

  setCost(variable: Variable, cost: number): void {
    this.native.changeColCost(variable, cost);
  }

  setRowLimits(row: Row, lower: number, upper: number): void {
    this.native.changeRowBounds(row, lower, upper);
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

  /** Fixes the integers at these values and makes them continuous, so that the next solve has duals. */
  fixIntegers(values: Float64Array): void {
    for (const variable of this.integers) {
      this.setBounds(variable, Math.round(values[variable]), Math.round(values[variable]));
    }
    this.relax();
  }

  /** Appends rows, such as cuts, to the solver's copy alone. Returns the index of the first. */
  addRows(added: Iterable<{ terms: Terms; lower?: number; upper?: number }>): Row {
    const first = this.native.getDimensions().numRows;
    const rows = new RowList();
    for (const { terms, lower = -Infinity, upper = Infinity } of added) rows.add(terms, lower, upper);
    if (rows.count === 0) return first;
    const [lower, upper] = [Float64Array.from(rows.lower), Float64Array.from(rows.upper)];
    this.native.addRows({ lower, upper, matrix: this.matrixOf(rows) });
    return first;
  }

  /** The rows after those removed move up. */
  removeRows(rows: Iterable<Row>): void {
    const indices = Int32Array.from(rows).sort();
    if (indices.length > 0) this.native.deleteRows({ kind: "set", indices });
  }

  solve(limits: SolveLimits = {}): Solution {
    if (this.model.variableCount === 0) return this.solveConstant();
    const { options } = this.native;
    options.reset();
    options.set({
      output_flag: false,
      mip_rel_gap: limits.gap ?? 1e-7,
      ...(Number.isFinite(limits.seconds) && { time_limit: Math.max(1e-3, limits.seconds ?? 0) }),
      ...(Number.isFinite(limits.nodes) && { mip_max_nodes: Math.min(2 ** 31 - 1, limits.nodes ?? 0) }),
      ...limits.highs,
    });
    // The time limit counts from the first solve unless the clocks are reset.
    this.native.zeroAllClocks();
    if (limits.start) this.setStart(limits.start);
    const { modelStatus: status } = this.native.run(this.callbacksFor(limits));
    const solution = this.readSolution(status);
    if (solution.bound !== null) limits.onBound?.(solution.bound);
    return solution;
  }

  /** After an optimal solve without integers, as is `ranging`. */
  duals(): Duals {
    const { rowDual, colDual, rowValue } = this.native.getSolution();
    return { rows: rowDual, variables: colDual, activities: rowValue };
  }

  ranging(): Ranging {
    const { colCostDown, colCostUp, colBoundDown, colBoundUp, rowBoundDown, rowBoundUp } =
      this.native.getRanging();
    return {
      cost: (variable) => ({ from: colCostDown.value[variable], to: colCostUp.value[variable] }),
      bound: (variable) => ({ from: colBoundDown.value[variable], to: colBoundUp.value[variable] }),
      limit: (row) => ({ from: rowBoundDown.value[row], to: rowBoundUp.value[row] }),
    };
  }

  /** After an infeasible solve without integers: an irreducible conflict. */
  conflict(): Conflict {
    this.native.options.set("iis_strategy", iis.strategyRowPriority);
    const { rowIndex, colIndex, colBound } = this.native.getIis();
    const variables = [...colIndex].filter((_, place) => colBound[place] !== iis.boundFree);
    return { rows: [...rowIndex], variables };
  }

  dispose(): void {
    this.native.dispose();
  }

  private matrixOf(rows: RowList): Parameters<Native["addRows"]>[0]["matrix"] {
    return {
      format: "csr",
      numRows: rows.count,
      numCols: this.model.variableCount,
      starts: Int32Array.from(rows.starts),
      indices: Int32Array.from(rows.variables),
      values: Float64Array.from(rows.coefficients),
    };
  }

  private setStart(start: Float64Array | Terms): void {
    if (start instanceof Float64Array) {
      this.native.setSolution({ colValue: start });
      return;
    }
    const values = new Map(start);
    if (values.size > 0)
      this.native.setSolution({ indices: [...values.keys()], values: [...values.values()] });
  }

  private callbacksFor({ shouldStop, onSolution, onBound }: SolveLimits): HighsCallbackMap {
    const callbacks: { -readonly [Type in keyof HighsCallbackMap]: HighsCallbackMap[Type] } = {};
    let best = -Infinity;
    const poll = (event: { data: CallbackData; interrupt(): void }): undefined => {
      const bound = this.integers.size > 0 ? event.data.mip_dual_bound : undefined;
      if (bound !== undefined && Number.isFinite(bound) && this.sign * bound > best) {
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
        if (data.mip_solution) onSolution(data.mip_solution, data.objective_function_value ?? NaN);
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
    const objective = found ? this.native.getObjectiveValue() : null;
    const failed = status < modelStatus.optimal;
    const proven =
      this.integers.size > 0 && !failed ? Number(info.get("mip_dual_bound")) : optimal ? objective : null;
    return {
      status: optimal ? "optimal" : found ? "feasible" : "unknown",
      values: found ? this.native.getSolution().colValue : null,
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
