import { begin, type MasterSearch } from "../begin.ts";
import { solveExactly } from "../branch-and-bound.ts";
import type { MasterProblem } from "../problem.ts";

export function run(problem: MasterProblem, search: MasterSearch): void {
  const grid = begin(problem, search);
  if (!grid) return;
  search.offer(grid.toDecisions(grid.least));
  solveExactly(grid, search);
}
