import type { Random } from "../../search/random.ts";
import type { Grid, LotCounts } from "../grid.ts";
import { Moves } from "./moves.ts";
import { Schedule } from "./schedule.ts";

const TRIALS_A_STEP = 2000;
/** An uphill step of this many temperatures is too unlikely to draw a number for. */
const HOPELESS = 12;
/** How far into a run true costs count in full, and fines begin their climb. */
const [REAL_FROM, STRICT_FROM] = [0.9, 0.7];
/** An hour beyond capacity is fined this many times its price, and by the end this many times more. */
const [FIRST_FINE, FINE_GROWTH] = [2, 100];
/** In temperatures: the fine for any overload however small, and the fine at which a move must make room. */
const [FLAT_FINE, LEEWAY] = [0.3, 5];

export interface Cooling {
  /** The first and last temperature. */
  hot: number;
  cold: number;
  /** How much of the true cost of hours counts at first, from 0 to 1; shadow prices make up the rest. */
  firstRealism: number;
  /** Told the trials so far, it says how far the run has got: 1 or more ends it. */
  progress(trials: number): number;
}

/**
 * Simulated annealing, eased by shadow prices. Where hours are scarce, any move that leaves a gap costs so much that
 * plain annealing jams. So at first an hour costs its shadow price, used or freed, and resources may be overloaded.
 * True costs and fines fade in as it cools.
 */
export function anneal(
  grid: Grid,
  start: LotCounts,
  prices: Float64Array,
  random: Random,
  { hot, cold, firstRealism, progress }: Cooling,
): LotCounts {
  const schedule = new Schedule(grid, start, prices);
  const moves = new Moves(grid, random, prices);
  const best = { counts: start.slice(), score: schedule.score };
  if (moves.size === 0) return start;
  for (let trials = 0, done = 0; done < 1; done = progress((trials += TRIALS_A_STEP))) {
    const temperature = hot * (cold / hot) ** done;
    const easing = 1 - firstRealism ** Math.max(0, 1 - done / REAL_FROM);
    const strictness =
      (1 - easing) * FIRST_FINE * FINE_GROWTH ** Math.max(0, (done - STRICT_FROM) / (1 - STRICT_FROM));
    schedule.leeway = (LEEWAY * temperature) / strictness;
    for (let trial = 0; trial < TRIALS_A_STEP; trial++) {
      const change = moves.propose(schedule) ? schedule.price() : Infinity;
      const fine = schedule.fineChange + FLAT_FINE * temperature * schedule.overloadedChange;
      const felt =
        change + easing * (schedule.pricedHoursChange - schedule.overtimeChange) + strictness * fine;
      if (felt > 0 && (felt > HOPELESS * temperature || !random.chance(Math.exp(-felt / temperature)))) {
        schedule.undo();
        continue;
      }
      schedule.keep();
      if (schedule.overloadedCells === 0 && schedule.score < best.score - 1e-10 * Math.abs(best.score)) {
        best.score = schedule.score;
        best.counts.set(schedule.counts);
      }
    }
  }
  // A run that was cut short may end overloaded, and still be worth having once the excess is dropped.
  const last = grid.fit(schedule.counts);
  return new Schedule(grid, last).score < best.score ? last : best.counts;
}
