import { begin, type MasterSearch } from "../begin.ts";
import { relax } from "../bound/relaxation.ts";
import { runColony } from "../colony/colony.ts";
import type { MasterProblem } from "../problem.ts";

export function run(problem: MasterProblem, search: MasterSearch): void {
  const grid = begin(problem, search);
  if (!grid) return;
  const relaxation = relax(grid, search);
  search.phase("Ants are building schedules");
  runColony(grid, search, relaxation?.lots);
}
