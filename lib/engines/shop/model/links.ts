/** Links between operations in flat arrays: those of `operation` lie from `first[operation]` to the next entry. */
export class Links {
  readonly first: Int32Array;
  readonly steps: Int32Array;

  constructor(lists: readonly (readonly number[])[]) {
    this.first = offsets(lists.map(({ length }) => length));
    this.steps = Int32Array.from(lists.flat());
  }

  of(operation: number): Int32Array {
    return this.steps.subarray(this.first[operation], this.first[operation + 1]);
  }

  countOf(operation: number): number {
    return this.first[operation + 1] - this.first[operation];
  }

  joins(operation: number, other: number): boolean {
    for (let link = this.first[operation]; link < this.first[operation + 1]; link++) {
      if (this.steps[link] === other) return true;
    }
    return false;
  }

  reversed(): Links {
    const lists = Array.from({ length: this.first.length - 1 }, (): number[] => []);
    lists.forEach((_, operation) => {
      for (let link = this.first[operation]; link < this.first[operation + 1]; link++) {
        lists[this.steps[link]].push(operation);
      }
    });
    return new Links(lists);
  }

  /** The given operations and all that links lead to from them, as flags by operation. */
  reachedFrom(operations: Iterable<number>): Uint8Array {
    const isReached = new Uint8Array(this.first.length - 1);
    const open = [...operations];
    for (let operation = open.pop(); operation !== undefined; operation = open.pop()) {
      if (isReached[operation]) continue;
      isReached[operation] = 1;
      for (const other of this.of(operation)) open.push(other);
    }
    return isReached;
  }
}

/** Where each of some lists begins when they are laid end to end, and where the last one ends. */
export function offsets(counts: readonly number[]): Int32Array {
  const starts = new Int32Array(counts.length + 1);
  counts.forEach((count, index) => (starts[index + 1] = starts[index] + count));
  return starts;
}
