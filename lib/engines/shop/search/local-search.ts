import type { Sequencing } from "../model/sequencing.ts";

/** What the population needs of a search that improves one schedule at a time. */
export interface LocalSearch {
  /** A run shorter than this is not worth beginning; a longer budget is spent on more runs. */
  readonly usefulIterations: number;
  /** Where more short runs are better than longer ones: how large the population may grow instead of the usual. */
  readonly largestPopulation?: number;
  /** Of the present run. Infinity until it has met a valid schedule. */
  readonly bestScore: number;
  bestSequencing(): Sequencing;
  /** `heat` says how far the run may stray from its start: from 0, to polish it, to 1, to forget it. */
  begin(start: Sequencing, heat: number): void;
  /** Does a few milliseconds of work, `done` of the way through the run, and returns the iterations made. */
  advance(done: number): number;
}

/** The share of a run that settles into the nearest optimum, and how far it cools for that. */
const QUENCH_SHARE = 0.1;
const QUENCH_FACTOR = 0.03;

/** Cools geometrically to `cold`, from as far towards `hot` as `heat` says, and then quenches. */
export function temperatureAt(done: number, heat: number, cold: number, hot: number): number {
  const quenched = Math.max(0, (done - 1) / QUENCH_SHARE + 1);
  return cold * (hot / cold) ** (heat * (1 - done)) * QUENCH_FACTOR ** quenched;
}
