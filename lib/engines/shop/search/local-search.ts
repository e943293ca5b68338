import type { Sequencing } from "../model/sequencing.ts";

/** What the population needs of a search that improves one schedule at a time. */
export interface LocalSearch {
  /** A run shorter than this is not worth beginning; a longer budget is spent on more runs. */
  readonly usefulIterations: number;
  /** Of the present run. Infinity until it has met a valid schedule. */
  readonly bestScore: number;
  bestSequencing(): Sequencing;
  /** `heat` says how far the run may stray from its start: from 0, to polish it, to 1, to forget it. */
  begin(start: Sequencing, heat: number): void;
  /** Does a few milliseconds of work, `done` of the way through the run, and returns the iterations made. */
  advance(done: number): number;
}
