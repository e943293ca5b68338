import type { MaterialsSearch } from "./begin.ts";

/** A share of what a search has left: of its time, or under an iteration limit of its iterations. */
export class Budget {
  private readonly secondsAtStart: number;
  private readonly steps: number;

  /** One iteration of the search is worth `stepsPerIteration` of the caller's steps. It may want `mostSteps` at most. */
  constructor(
    private readonly search: MaterialsSearch,
    private readonly share: number,
    { stepsPerIteration = 1, mostSteps = Infinity }: { stepsPerIteration?: number; mostSteps?: number } = {},
  ) {
    this.secondsAtStart = search.secondsLeft();
    this.steps = Math.max(1, Math.min(mostSteps, share * search.iterations * stepsPerIteration));
  }

  /** From 0, to 1 or more when it is spent. It reads the clock. */
  spent(steps: number): number {
    const { search, secondsAtStart, share } = this;
    if (search.shouldStop()) return 1;
    const ofTime = search.iterations < Infinity ? 0 : (1 - search.secondsLeft() / secondsAtStart) / share;
    return Math.max(ofTime, steps / this.steps);
  }
}
