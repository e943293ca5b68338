import { begin, type MasterSearch } from "../begin.ts";
import { raiseBound } from "../bound/lagrangian.ts";
import { relax } from "../bound/relaxation.ts";
import { solveExactly, solvePooled, type Effort } from "../branch-and-bound.ts";
import type { Grid } from "../grid.ts";
import type { MasterProblem } from "../problem.ts";
import { Annealer } from "../search/annealer.ts";

/** Branch and bound is worth a thread up to this many products times periods for each second that it has. */
const BUCKETS_A_SECOND = 25;
const [FEWEST_BUCKETS, MOST_BUCKETS] = [100, 600];

/** Every thread anneals. The first also proves bounds and, on a small problem, searches all schedules. */
export function run(problem: MasterProblem, search: MasterSearch): void {
  const grid = begin(problem, search);
  if (!grid) return;
  const isSmall = grid.demand.length <= bucketsWithinReach(search);
  if (search.thread === 0) search.offer(grid.toDecisions(grid.netRequirements()));
  const relaxation = relax(grid, search);
  const annealer = new Annealer(grid, search, relaxation?.prices ?? new Float64Array(grid.capacity.length));
  // Where time was too short for the relaxation, the search has no bound yet, and that comes first.
  if (relaxation) annealer.run(search.start ? undefined : grid.fit(relaxation.lots));
  if (search.thread === 0) {
    annealer.prices = raiseBound(grid, search, annealer.prices);
    search.broadcast(annealer.prices);
    if (isSmall) branchAndBound(grid, search, annealer);
  }
  annealer.runToTheEnd();
}

function bucketsWithinReach(search: MasterSearch): number {
  if (search.iterations < Infinity) return FEWEST_BUCKETS;
  return Math.min(MOST_BUCKETS, Math.max(FEWEST_BUCKETS, BUCKETS_A_SECOND * search.secondsLeft()));
}

function branchAndBound(grid: Grid, search: MasterSearch, annealer: Annealer): void {
  // Alone, this thread must leave time for annealing, which finds the better plans when no proof comes.
  const share = search.threads > 1 ? 1 : 0.5;
  const effort = (part: number): Effort => ({
    seconds: part * search.secondsLeft(),
    prices: annealer.prices,
  });
  const steps = [
    () => annealer.run(),
    () => annealer.run(),
    () => solvePooled(grid, search, effort(0.85 * share)),
    () => solveExactly(grid, search, effort(share)),
  ];
  for (const step of steps) if (!search.shouldStop()) step();
}
