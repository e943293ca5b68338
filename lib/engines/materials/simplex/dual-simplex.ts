// A dual simplex for trying thousands of small changes a second to one linear model. HiGHS takes milliseconds to
// restart; this gives up on a change as soon as it costs too much, and takes it back by copying a few arrays.
import type { Model, Row, Variable } from "../../milp/model.ts";
import type { Random } from "../../search/random.ts";
import { Factor, SparseLists } from "./factor.ts";

const FEASIBLE = 1e-7;
const SMALLEST_PIVOT = 1e-7;
const DUAL_SLACK = 1e-9;
/** Costs are raised at random by up to this share of the typical one, so that ties cannot stall the search. */
const PERTURBATION = 1e-7;
/** Updates after which the basis is factorised afresh: when a change is kept, and at the latest. */
const UPDATES = { kept: 1, most: 100 };

/** Every variable needs finite bounds, so that any basis can be made dual feasible. */
export class DualSimplex {
  pivots = 0;
  private readonly size: number;
  /** The model's variables, then one for each row that holds the row's value. */
  private readonly columns = new SparseLists();
  private readonly rows = new SparseLists();
  private readonly costs: Float64Array;
  private readonly rowUnits: Float64Array;
  private readonly factor: Factor;

  /** All that a trial can change, in one array for each type. */
  private readonly numbers: Float64Array;
  private readonly places: Int32Array;
  private readonly kept: { numbers: Float64Array; places: Int32Array; objective: number; updates: number };
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly values: Float64Array;
  private readonly reducedCosts: Float64Array;
  /** By column: the steepest-edge weight of a basic one. */
  private readonly weights: Float64Array;
  private readonly basis: Int32Array;
  /** By column: its place in the basis, or -1. */
  private readonly placeOf: Int32Array;
  private total = 0;

  private readonly shift: Float64Array;
  private readonly inverseRow: Float64Array;
  private readonly solved: Float64Array;
  private readonly nonzero: Int32Array;
  private readonly pivotRow: Float64Array;
  private readonly candidates: Int32Array;
  /** Basic columns that may be out of bounds. */
  private readonly suspects: number[] = [];
  private readonly isSuspect: Uint8Array;

  constructor(
    private readonly model: Model,
    random: Random,
  ) {
    const size = (this.size = model.rows.count);
    const width = model.variableCount + size;
    this.numbers = new Float64Array(5 * width);
    [this.lower, this.upper, this.values, this.reducedCosts, this.weights] = [0, 1, 2, 3, 4].map((part) =>
      this.numbers.subarray(part * width, (part + 1) * width),
    );
    this.places = new Int32Array(size + width);
    [this.basis, this.placeOf] = [this.places.subarray(0, size), this.places.subarray(size)];
    [this.shift, this.inverseRow, this.solved, this.rowUnits] = [0, 1, 2, 3].map(
      () => new Float64Array(size),
    );
    [this.costs, this.pivotRow] = [new Float64Array(width), new Float64Array(width)];
    [this.nonzero, this.candidates] = [new Int32Array(width), new Int32Array(width)];
    this.isSuspect = new Uint8Array(width);
    this.readModel(random);
    this.factor = new Factor(this.columns, this.rows);
    this.restart();
    this.kept = {
      numbers: this.numbers.slice(),
      places: this.places.slice(),
      objective: this.total,
      updates: 0,
    };
  }

  /** After a solve that succeeded, the optimum; after one that did not, a value that the optimum cannot be below. */
  get objective(): number {
    return this.total;
  }

  value(variable: Variable): number {
    return this.values[variable] * this.model.units[variable];
  }

  /** What one more unit of a variable would add to the objective. */
  reducedCost(variable: Variable): number {
    return this.reducedCosts[variable] / this.model.units[variable];
  }

  /** What one unit less of a row's upper limit would add to the objective. */
  rowPrice(row: Row): number {
    return -this.reducedCosts[this.model.variableCount + row] / this.rowUnits[row];
  }

  setBounds(variable: Variable, lower: number, upper: number): void {
    const unit = this.model.units[variable];
    this.bound(variable, lower / unit, upper / unit);
  }

  /** For a row that has only an upper limit. */
  setRowLimit(row: Row, limit: number): void {
    const [column, upper] = [this.model.variableCount + row, limit / this.rowUnits[row]];
    this.bound(column, Math.min(this.lower[column], upper), upper);
  }

  /** True at an optimum below `cutoff`. The objective only rises on the way, so a poor change is seen early. */
  solve(cutoff: number, mostPivots: number): boolean {
    if (this.total >= cutoff) return false;
    this.applyShift();
    for (let pivots = 0; this.total < cutoff && pivots < mostPivots; pivots++) {
      const leaving = this.chooseLeaving();
      if (leaving < 0) return true;
      if (!this.pivot(leaving, cutoff)) return false;
      if (this.factor.updateCount >= UPDATES.most) this.refresh();
    }
    return false;
  }

  /** Makes the solved state the one that `undo` returns to. */
  keep(): void {
    if (this.factor.updateCount >= UPDATES.kept) this.refresh();
    this.kept.numbers.set(this.numbers);
    this.kept.places.set(this.places);
    this.kept.objective = this.total;
    this.kept.updates = this.factor.updateCount;
  }

  undo(): void {
    this.numbers.set(this.kept.numbers);
    this.places.set(this.kept.places);
    this.total = this.kept.objective;
    this.shift.fill(0);
    while (this.suspects.length > 0) this.isSuspect[this.suspects.pop()!] = 0;
    if (this.kept.updates >= 0) return this.factor.forgetUpdates(this.kept.updates);
    this.refresh();
    this.keep();
  }

  /** Variables are taken in the model's units, and each row in those of its largest term. */
  private readModel(random: Random): void {
    const { rows, units, variableCount, costs, lower, upper } = this.model;
    const scaled = costs.map((cost, variable) => cost * units[variable]);
    const positive = scaled.filter((cost) => cost > 0).sort((a, b) => a - b);
    const typical = positive[positive.length >> 2] ?? 1;
    for (let variable = 0; variable < variableCount; variable++) {
      this.costs[variable] = scaled[variable] + PERTURBATION * typical * (1 + random.next());
      this.lower[variable] = lower[variable] / units[variable];
      this.upper[variable] = upper[variable] / units[variable];
    }
    for (let row = 0; row < rows.count; row++) {
      const terms = rows.variables
        .slice(rows.starts[row], rows.starts[row + 1])
        .map((variable, k) => [variable, rows.coefficients[rows.starts[row] + k] * units[variable]]);
      const unit = (this.rowUnits[row] = Math.max(0, ...terms.map(([, value]) => Math.abs(value))) || 1);
      let [least, most] = [0, 0];
      for (const [variable, value] of terms) {
        this.rows.push(variable, value / unit);
        least += value * (value > 0 ? this.lower : this.upper)[variable];
        most += value * (value > 0 ? this.upper : this.lower)[variable];
      }
      this.rows.push(variableCount + row, -1);
      this.rows.endList();
      this.lower[variableCount + row] =
        (Number.isFinite(rows.lower[row]) ? rows.lower[row] : least - 1) / unit;
      this.upper[variableCount + row] =
        (Number.isFinite(rows.upper[row]) ? rows.upper[row] : most + 1) / unit;
    }
    this.rows.transposeInto(this.columns, this.costs.length);
  }

  /** Starts again from the basis of the rows' own variables. */
  private restart(): void {
    for (let row = 0; row < this.size; row++) this.basis[row] = this.model.variableCount + row;
    this.values.set(this.lower);
    this.weights.fill(1);
    this.refresh();
  }

  /** Factorises, and works out values and prices again, which removes the round-off of the updates. */
  private refresh(): void {
    const { basis, placeOf, values, reducedCosts, costs, inverseRow: prices, shift } = this;
    const { starts, indices, values: entries } = this.columns;
    if (this.kept) this.kept.updates = -1;
    if (!this.factor.build(basis)) return this.restart();
    placeOf.fill(-1);
    for (let row = 0; row < this.size; row++) {
      placeOf[basis[row]] = row;
      prices[row] = costs[basis[row]];
      values[basis[row]] = 0;
    }
    this.factor.solveTransposed(prices);
    shift.fill(0);
    let total = this.model.offset;
    for (let column = 0; column < costs.length; column++) {
      reducedCosts[column] = 0;
      if (placeOf[column] >= 0) continue;
      let reduced = costs[column];
      for (let e = starts[column]; e < starts[column + 1]; e++) reduced -= entries[e] * prices[indices[e]];
      reducedCosts[column] = reduced;
      const value = (values[column] = this.restingValue(column));
      if (value === 0) continue;
      total += reduced * value;
      for (let e = starts[column]; e < starts[column + 1]; e++) shift[indices[e]] += entries[e] * value;
    }
    this.total = total;
    this.applyShift();
    for (const column of basis) this.suspect(column);
  }

  /** The bound at which a column outside the basis is dual feasible. */
  private restingValue(column: number): number {
    const reduced = this.reducedCosts[column];
    const isHigh =
      reduced < -1e-7 ||
      (reduced <= 1e-7 && this.values[column] >= this.upper[column] && this.values[column] > 0);
    return isHigh ? this.upper[column] : this.lower[column];
  }

  private bound(column: number, lower: number, upper: number): void {
    this.lower[column] = lower;
    this.upper[column] = upper;
    if (this.placeOf[column] >= 0) this.suspect(column);
    else this.moveTo(column, this.restingValue(column));
  }

  private moveTo(column: number, value: number): void {
    const { starts, indices, values: entries } = this.columns;
    const change = value - this.values[column];
    this.values[column] = value;
    this.total += this.reducedCosts[column] * change;
    for (let e = starts[column]; e < starts[column + 1]; e++) this.shift[indices[e]] += entries[e] * change;
  }

  /** Lets the basic variables make up for the others' moves. */
  private applyShift(): void {
    const { shift, basis, values } = this;
    this.factor.solve(shift);
    for (let row = 0; row < shift.length; row++) {
      if (shift[row] === 0) continue;
      values[basis[row]] -= shift[row];
      shift[row] = 0;
      this.suspect(basis[row]);
    }
  }

  private suspect(column: number): void {
    const value = this.values[column];
    if (
      this.isSuspect[column] ||
      (value >= this.lower[column] - FEASIBLE && value <= this.upper[column] + FEASIBLE)
    )
      return;
    this.isSuspect[column] = 1;
    this.suspects.push(column);
  }

  private chooseLeaving(): number {
    const { suspects, values, lower, upper, weights } = this;
    let [best, bestScore] = [-1, 0];
    for (let k = suspects.length - 1; k >= 0; k--) {
      const column = suspects[k];
      const excess = Math.max(lower[column] - values[column], values[column] - upper[column]);
      if (excess <= FEASIBLE) {
        this.isSuspect[column] = 0;
        suspects[k] = suspects[suspects.length - 1];
        suspects.pop();
      } else if (excess * excess > bestScore * weights[column]) {
        best = column;
        bestScore = (excess * excess) / weights[column];
      }
    }
    return best;
  }

  /** False if the objective reaches `cutoff`, as it does where nothing can enter. */
  private pivot(leaving: number, cutoff: number): boolean {
    const { values, reducedCosts, pivotRow, candidates } = this;
    const row = this.placeOf[leaving];
    const target = values[leaving] < this.lower[leaving] ? this.lower[leaving] : this.upper[leaving];
    const excess = values[leaving] - target;
    const count = this.readPivotRow(row);
    const entering = this.chooseEntering(count, Math.sign(excess));
    const step = entering < 0 ? 0 : reducedCosts[entering] / pivotRow[entering];
    this.total = entering < 0 ? Infinity : this.total + step * excess;
    for (let k = 0; k < count; k++) {
      reducedCosts[candidates[k]] -= step * pivotRow[candidates[k]];
      pivotRow[candidates[k]] = 0;
    }
    this.pivots++;
    if (this.total >= cutoff) return false;
    reducedCosts[entering] = 0;
    reducedCosts[leaving] = -step;
    this.exchange(row, entering, excess);
    values[leaving] = target;
    return true;
  }

  /** Fills `pivotRow` for the columns outside the basis, lists them in `candidates`, and returns their number. */
  private readPivotRow(row: number): number {
    const { inverseRow, pivotRow, candidates, placeOf } = this;
    const { starts, indices, values: entries } = this.rows;
    inverseRow.fill(0)[row] = 1;
    this.factor.solveTransposed(inverseRow);
    let [count, weight] = [0, 0];
    for (let other = 0; other < inverseRow.length; other++) {
      const share = inverseRow[other];
      if (share === 0) continue;
      weight += share * share;
      for (let e = starts[other]; e < starts[other + 1]; e++) {
        const column = indices[e];
        if (placeOf[column] >= 0) continue;
        if (pivotRow[column] === 0) candidates[count++] = column;
        // Never exactly 0 again, so that the column is listed once.
        pivotRow[column] = pivotRow[column] + share * entries[e] || 1e-100;
      }
    }
    this.weights[this.basis[row]] = weight;
    return count;
  }

  /** Harris's ratio test: of the columns that nearly tie, the one with the largest pivot. */
  private chooseEntering(count: number, sign: number): number {
    const { pivotRow, candidates, reducedCosts, values, lower, upper, nonzero: eligible } = this;
    let [limit, found] = [Infinity, 0];
    for (let k = 0; k < count; k++) {
      const column = candidates[k];
      const side = values[column] === lower[column] ? 1 : -1;
      const slope = side * sign * pivotRow[column];
      if (slope < SMALLEST_PIVOT || lower[column] === upper[column]) continue;
      const reduced = side * reducedCosts[column];
      if (reduced > limit * slope) continue;
      limit = Math.min(limit, (Math.max(0, reduced) + DUAL_SLACK) / slope);
      eligible[found++] = column;
    }
    let [best, largest] = [-1, 0];
    for (let k = 0; k < found; k++) {
      const column = eligible[k];
      const slope = Math.abs(pivotRow[column]);
      const reduced = values[column] === lower[column] ? reducedCosts[column] : -reducedCosts[column];
      if (slope <= largest || reduced > limit * slope) continue;
      best = column;
      largest = slope;
    }
    return best;
  }

  private exchange(row: number, entering: number, excess: number): void {
    const { solved, nonzero, basis, values, weights, inverseRow } = this;
    const { starts, indices, values: entries } = this.columns;
    solved.fill(0);
    for (let e = starts[entering]; e < starts[entering + 1]; e++) solved[indices[e]] = entries[e];
    this.factor.solve(solved);
    this.factor.solve(inverseRow);
    const [leaving, pivot] = [basis[row], solved[row]];
    const [step, weight] = [excess / pivot, weights[leaving]];
    let count = 0;
    for (let other = 0; other < solved.length; other++) {
      if (Math.abs(solved[other]) < 1e-12) continue;
      nonzero[count++] = other;
      const column = basis[other];
      const ratio = solved[other] / pivot;
      values[column] -= step * solved[other];
      weights[column] = Math.max(1e-4, weights[column] + ratio * (ratio * weight - 2 * inverseRow[other]));
      this.suspect(column);
    }
    this.factor.update(row, solved, nonzero, count);
    basis[row] = entering;
    this.placeOf[entering] = row;
    this.placeOf[leaving] = -1;
    weights[entering] = Math.max(1e-4, weight / (pivot * pivot));
    values[entering] += step;
    this.suspect(entering);
  }
}
