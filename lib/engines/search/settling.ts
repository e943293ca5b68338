// "Until it settles": the one rule, for every level and method, by which a search ends once it has stopped improving.

export const SETTLING = {
  /** A gain counts when the gains since the last that counted add up to this share of the score. */
  leastGain: 0.0015,
  /** The search waits this share of its time limit for the next, within these seconds, */
  patienceShare: 0.15,
  leastPatience: 2,
  mostPatience: 30,
  /** and at least this share of the time that it took to reach the last, since later gains come further apart. */
  patienceGrowth: 0.75,
  /** A bound that closes this share of the gap also earns the shorter wait, as a proof may be near. */
  leastClosing: 0.3,
} as const;

/** Follows a search's progress, and says when it will have settled unless it gains more. Times are in seconds. */
export class Settling {
  /** Infinity until there is a plan. */
  endsAt: number = Infinity;

  private readonly patience: number;
  private score = Infinity;
  private gap = Infinity;

  constructor(timeLimit: number) {
    const { patienceShare, leastPatience, mostPatience } = SETTLING;
    this.patience = Math.min(mostPatience, Math.max(leastPatience, patienceShare * timeLimit));
  }

  /** `score` is the best plan's and `floor` the bound, both as minimised. */
  record(seconds: number, score: number, floor: number): void {
    const hasGained = this.score - score > SETTLING.leastGain * Math.abs(score);
    const hasClosed = score - floor < (1 - SETTLING.leastClosing) * this.gap;
    if (!hasGained && !hasClosed) return;
    const wait = Math.max(this.patience, hasGained ? SETTLING.patienceGrowth * seconds : 0);
    this.endsAt = Math.max(this.score < Infinity ? this.endsAt : 0, seconds + wait);
    this.gap = score - floor;
    if (hasGained) this.score = score;
  }
}
