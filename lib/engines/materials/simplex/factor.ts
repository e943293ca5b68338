// The inverse of a simplex basis, as sparse triangular factors followed by one elementary matrix for each pivot.

/** Lists of (index, value) pairs, stored end to end. */
export class SparseLists {
  starts = new Int32Array(64);
  indices = new Int32Array(1024);
  values = new Float64Array(1024);
  count = 0;
  private size = 0;

  push(index: number, value: number): void {
    if (this.size === this.indices.length) {
      this.indices = doubled(this.indices, new Int32Array(2 * this.size));
      this.values = doubled(this.values, new Float64Array(2 * this.size));
    }
    this.indices[this.size] = index;
    this.values[this.size++] = value;
  }

  endList(): void {
    if (this.count + 2 > this.starts.length) {
      this.starts = doubled(this.starts, new Int32Array(2 * this.starts.length));
    }
    this.starts[++this.count] = this.size;
  }

  truncate(count: number): void {
    this.count = count;
    this.size = this.starts[count];
  }

  /** Fills `target` with one list for each index below `width`, which holds the lists that have that index. */
  transposeInto(target: SparseLists, width: number): SparseLists {
    if (target.starts.length < width + 2) target.starts = new Int32Array(width + 2);
    if (target.indices.length < this.size) {
      target.indices = new Int32Array(this.indices.length);
      target.values = new Float64Array(this.indices.length);
    }
    const next = target.starts.fill(0);
    for (let entry = 0; entry < this.size; entry++) next[this.indices[entry] + 2]++;
    for (let index = 2; index <= width + 1; index++) next[index] += next[index - 1];
    for (let list = 0; list < this.count; list++) {
      for (let entry = this.starts[list]; entry < this.starts[list + 1]; entry++) {
        const place = next[this.indices[entry] + 1]++;
        target.indices[place] = list;
        target.values[place] = this.values[entry];
      }
    }
    target.truncate(width);
    return target;
  }
}

function doubled<List extends Int32Array | Float64Array>(list: List, larger: List): List {
  larger.set(list);
  return larger;
}

const ZERO = 1e-12;
/** A pivot must be this share of the largest that its column offers. */
const STABLE_SHARE = 0.05;

/**
 * Gaussian elimination, a column at a time. Each basic column takes the place of the row that it pivots on, so one
 * index serves for both. Nearly all of a lot-sizing basis is triangular, and is eliminated without arithmetic.
 */
export class Factor {
  /** The rows in the order of their pivots. */
  private readonly order: Int32Array;
  private readonly pivots: Float64Array;
  /** By step: the column's entries in rows pivoted before. `upperRows` is the same by row, with rows for steps. */
  private readonly upper = new SparseLists();
  private readonly upperRows = new SparseLists();
  /** Multipliers, and the row that each list eliminates with. */
  private readonly lower = new SparseLists();
  private readonly lowerRows: number[] = [];
  private readonly updates = new SparseLists();
  private readonly updateRows: number[] = [];
  private readonly updatePivots: number[] = [];

  private readonly work: Float64Array;
  private readonly isPivoted: Uint8Array;
  private readonly rowCounts: Int32Array;
  private readonly placed: Int32Array;
  /** By column: its entries in rows without a pivot, or -1 if it is not waiting for one. */
  private readonly open: Int32Array;
  private steps = 0;

  constructor(
    private readonly columns: SparseLists,
    private readonly rows: SparseLists,
  ) {
    const size = rows.count;
    this.order = new Int32Array(size);
    this.pivots = new Float64Array(size);
    this.work = new Float64Array(size);
    this.isPivoted = new Uint8Array(size);
    this.rowCounts = new Int32Array(size);
    this.placed = new Int32Array(size);
    this.open = new Int32Array(columns.count);
  }

  get updateCount(): number {
    return this.updates.count;
  }

  /** Factorises the basis, and reorders it so that each column stands at its pivot's row. False if it is singular. */
  build(basis: Int32Array): boolean {
    const { columns, open, rowCounts } = this;
    for (const lists of [this.upper, this.lower, this.updates]) lists.truncate(0);
    this.steps = 0;
    this.isPivoted.fill(0);
    rowCounts.fill(0);
    open.fill(-1);
    for (const column of basis) {
      open[column] = columns.starts[column + 1] - columns.starts[column];
      for (let e = columns.starts[column]; e < columns.starts[column + 1]; e++)
        rowCounts[columns.indices[e]]++;
    }
    this.takeSingleColumns(basis);
    const last = this.setSingleRowsAside();
    const nucleus = Array.from(basis.filter((column) => open[column] >= 0)).sort((a, b) => open[a] - open[b]);
    for (const column of nucleus) if (!this.eliminate(column, -1)) return false;
    while (last.length > 0) {
      const row = last.pop()!;
      if (!this.eliminate(last.pop()!, row)) return false;
    }
    this.upper.transposeInto(this.upperRows, basis.length);
    const { indices, starts } = this.upperRows;
    for (let e = 0; e < starts[basis.length]; e++) indices[e] = this.order[indices[e]];
    basis.set(this.placed);
    return true;
  }

  /** Records that the column with this solved form replaces the one at `row`. */
  update(row: number, solved: Float64Array, nonzero: Int32Array, count: number): void {
    const { updates } = this;
    this.updateRows[updates.count] = row;
    this.updatePivots[updates.count] = solved[row];
    for (let k = 0; k < count; k++) if (nonzero[k] !== row) updates.push(nonzero[k], solved[nonzero[k]]);
    updates.endList();
  }

  /** Goes back to when there were only so many updates. */
  forgetUpdates(count: number): void {
    this.updates.truncate(count);
  }

  /** Replaces `vector` by the inverse times it. */
  solve(vector: Float64Array): void {
    const { order, pivots, updateRows, updatePivots } = this;
    this.applyLower(vector);
    let { starts, indices, values } = this.upper;
    for (let step = order.length - 1; step >= 0; step--) {
      const row = order[step];
      if (vector[row] === 0) continue;
      const value = (vector[row] = Math.abs(vector[row]) < ZERO ? 0 : vector[row] / pivots[row]);
      for (let e = starts[step]; e < starts[step + 1]; e++) vector[indices[e]] -= values[e] * value;
    }
    ({ starts, indices, values } = this.updates);
    for (let k = 0; k < this.updates.count; k++) {
      const row = updateRows[k];
      if (Math.abs(vector[row]) < ZERO) continue;
      const value = (vector[row] /= updatePivots[k]);
      for (let e = starts[k]; e < starts[k + 1]; e++) vector[indices[e]] -= values[e] * value;
    }
  }

  /** Replaces `vector` by it times the inverse. */
  solveTransposed(vector: Float64Array): void {
    const { order, pivots, updateRows, updatePivots, lowerRows } = this;
    let { starts, indices, values } = this.updates;
    for (let k = this.updates.count - 1; k >= 0; k--) {
      let total = vector[updateRows[k]];
      for (let e = starts[k]; e < starts[k + 1]; e++) total -= values[e] * vector[indices[e]];
      vector[updateRows[k]] = total / updatePivots[k];
    }
    ({ starts, indices, values } = this.upperRows);
    for (let step = 0; step < order.length; step++) {
      const row = order[step];
      if (vector[row] === 0) continue;
      const value = (vector[row] = Math.abs(vector[row]) < ZERO ? 0 : vector[row] / pivots[row]);
      for (let e = starts[row]; e < starts[row + 1]; e++) vector[indices[e]] -= values[e] * value;
    }
    ({ starts, indices, values } = this.lower);
    for (let k = this.lower.count - 1; k >= 0; k--) {
      let total = 0;
      for (let e = starts[k]; e < starts[k + 1]; e++) total += values[e] * vector[indices[e]];
      vector[lowerRows[k]] -= total;
    }
  }

  private applyLower(vector: Float64Array): void {
    const { starts, indices, values, count } = this.lower;
    for (let k = 0; k < count; k++) {
      const value = vector[this.lowerRows[k]];
      if (value === 0) continue;
      for (let e = starts[k]; e < starts[k + 1]; e++) vector[indices[e]] -= values[e] * value;
    }
  }

  /** Pivots on every column that has one entry left, and on those that this leaves so. */
  private takeSingleColumns(basis: Int32Array): void {
    const { columns, rows, open, isPivoted, upper } = this;
    const queue: number[] = [];
    for (const column of basis) if (open[column] === 1) queue.push(column);
    for (const column of queue) {
      if (open[column] !== 1) continue;
      let pivot = -1;
      for (let e = columns.starts[column]; e < columns.starts[column + 1]; e++) {
        if (isPivoted[columns.indices[e]]) upper.push(columns.indices[e], columns.values[e]);
        else pivot = e;
      }
      const row = columns.indices[pivot];
      this.endStep(column, row, columns.values[pivot]);
      for (let e = rows.starts[row]; e < rows.starts[row + 1]; e++) {
        const other = rows.indices[e];
        if (open[other] > 0 && --open[other] === 1) queue.push(other);
      }
    }
  }

  /** Pairs of a column and the row in which it is alone. Pivoted last and backwards, they need no multipliers. */
  private setSingleRowsAside(): number[] {
    const { columns, rows, open, isPivoted, rowCounts } = this;
    const [queue, pairs]: number[][] = [[], []];
    for (let row = 0; row < rows.count; row++) if (!isPivoted[row] && rowCounts[row] === 1) queue.push(row);
    for (const row of queue) {
      if (rowCounts[row] !== 1) continue;
      let entry = rows.starts[row];
      while (open[rows.indices[entry]] < 0) entry++;
      const column = rows.indices[entry];
      pairs.push(column, row);
      open[column] = -1;
      for (let e = columns.starts[column]; e < columns.starts[column + 1]; e++) {
        const other = columns.indices[e];
        if (--rowCounts[other] === 1 && !isPivoted[other]) queue.push(other);
      }
    }
    return pairs;
  }

  /** Pivots on `chosen`, or where it is -1 on the sparsest row that is stable. */
  private eliminate(column: number, chosen: number): boolean {
    const { columns, work, isPivoted, rowCounts, lower, upper } = this;
    const touched: number[] = [];
    for (let e = columns.starts[column]; e < columns.starts[column + 1]; e++) {
      work[columns.indices[e]] = columns.values[e];
      rowCounts[columns.indices[e]]--;
      touched.push(columns.indices[e]);
    }
    for (let k = 0; k < lower.count; k++) {
      const value = work[this.lowerRows[k]];
      if (value === 0) continue;
      for (let e = lower.starts[k]; e < lower.starts[k + 1]; e++) {
        if (work[lower.indices[e]] === 0) touched.push(lower.indices[e]);
        work[lower.indices[e]] -= lower.values[e] * value;
      }
    }
    const row = chosen >= 0 ? chosen : this.choosePivot(touched);
    const pivot = row >= 0 ? work[row] : 0;
    let multipliers = 0;
    for (const other of touched) {
      const value = work[other];
      work[other] = 0;
      if (other === row || pivot === 0 || Math.abs(value) < ZERO) continue;
      if (isPivoted[other]) upper.push(other, value);
      else {
        lower.push(other, value / pivot);
        multipliers++;
      }
    }
    if (pivot === 0) return false;
    if (multipliers > 0) {
      this.lowerRows[lower.count] = row;
      lower.endList();
    }
    this.endStep(column, row, pivot);
    return true;
  }

  private choosePivot(touched: readonly number[]): number {
    const { work, isPivoted, rowCounts } = this;
    let [largest, best] = [1e-9, -1];
    for (const row of touched) if (!isPivoted[row]) largest = Math.max(largest, Math.abs(work[row]));
    for (const row of touched) {
      if (isPivoted[row] || Math.abs(work[row]) < STABLE_SHARE * largest) continue;
      if (best < 0 || rowCounts[row] < rowCounts[best]) best = row;
    }
    return best;
  }

  private endStep(column: number, row: number, pivot: number): void {
    this.upper.endList();
    this.order[this.steps++] = row;
    this.pivots[row] = pivot;
    this.placed[row] = column;
    this.isPivoted[row] = 1;
    this.open[column] = -1;
  }
}
