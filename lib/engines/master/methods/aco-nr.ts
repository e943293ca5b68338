import { begin, type MasterSearch } from "../begin.ts";
import { runColony } from "../colony/colony.ts";
import type { MasterProblem } from "../problem.ts";

export function run(problem: MasterProblem, search: MasterSearch): void {
  const grid = begin(problem, search);
  if (!grid) return;
  search.phase("Ants are building schedules");
  runColony(grid, search);
}
