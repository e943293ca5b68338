/** A column or a row of a model, by its index. */
export type Variable = number;
export type Row = number;
/** A linear expression. A variable may appear more than once, and zero coefficients are dropped. */
export type Terms = Iterable<readonly [variable: Variable, coefficient: number]>;

export interface VariableOptions {
  /** 0 unless given. */
  lower?: number;
  /** No limit unless given. */
  upper?: number;
  cost?: number;
  integer?: boolean;
  /** For a continuous variable whose values may be far from 1: see `unitFor`. Only the solver sees the change. */
  unit?: number;
}

/** Each variable with the same coefficient. */
export function sumOf(variables: Iterable<Variable>, coefficient: number = 1): [Variable, number][] {
  return Array.from(variables, (variable) => [variable, coefficient]);
}

/** Sparse rows in the compressed form that HiGHS reads. */
export class RowList {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly starts: number[] = [0];
  readonly variables: Variable[] = [];
  readonly coefficients: number[] = [];
  /** Where each variable was last entered, so that a repeat within a row is found at once. */
  private readonly lastEntry: number[] = [];

  get count(): number {
    return this.lower.length;
  }

  add(terms: Terms, lower: number, upper: number): Row {
    const start = this.variables.length;
    for (const [variable, coefficient] of terms) {
      if (coefficient === 0) continue;
      while (this.lastEntry.length <= variable) this.lastEntry.push(-1);
      if (this.lastEntry[variable] >= start) {
        this.coefficients[this.lastEntry[variable]] += coefficient;
      } else {
        this.lastEntry[variable] = this.variables.push(variable) - 1;
        this.coefficients.push(coefficient);
      }
    }
    this.starts.push(this.variables.length);
    this.upper.push(upper);
    return this.lower.push(lower) - 1;
  }
}

/** A linear or mixed-integer model as plain data. `Solver` solves it. */
export class Model {
  readonly lower: number[] = [];
  readonly upper: number[] = [];
  readonly costs: number[] = [];
  readonly integer: boolean[] = [];
  readonly units: number[] = [];
  readonly rows: RowList = new RowList();
  /** The constant term of the objective. */
  offset: number = 0;

  constructor(readonly sense: "minimise" | "maximise" = "minimise") {}

  get variableCount(): number {
    return this.costs.length;
  }

  variable({
    lower = 0,
    upper = Infinity,
    cost = 0,
    integer = false,
    unit = 1,
  }: VariableOptions = {}): Variable {
    this.lower.push(lower);
    this.upper.push(upper);
    this.integer.push(integer);
    this.units.push(unit);
    return this.costs.push(cost) - 1;
  }

  binary(cost: number = 0): Variable {
    return this.variable({ upper: 1, cost, integer: true });
  }

  addCost(variable: Variable, cost: number): void {
    this.costs[variable] += cost;
  }

  fix(variable: Variable, value: number): void {
    this.lower[variable] = value;
    this.upper[variable] = value;
  }

  atMost(terms: Terms, limit: number): Row {
    return this.rows.add(terms, -Infinity, limit);
  }

  atLeast(terms: Terms, limit: number): Row {
    return this.rows.add(terms, limit, Infinity);
  }

  equal(terms: Terms, value: number): Row {
    return this.rows.add(terms, value, value);
  }

  between(terms: Terms, lower: number, upper: number): Row {
    return this.rows.add(terms, lower, upper);
  }
}
