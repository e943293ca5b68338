/** The tuning numbers of how a budget is spent: on first plans, then on runs of a local search. */
export const POPULATION = {
  /** Once one plan keeps the pins, this many batches of moves are spent on making another keep them. */
  repairBatches: 40,
  /** Fitting `atcs` to the shop. Below so many operations the local search soon forgets where it began. */
  tuningShare: 0.12,
  /** A search that may settle must reach its first round before its patience runs out. */
  tuningShareUntilSettled: 0.03,
  mostTuningTrials: 150,
  leastTunedOperations: 500,
  leastTunedWithResources: 150,
  /** From so many operations on, each thread tries only its share of the rules. */
  leastSharedOperations: 2000,

  /** Until it settles: the share of the budget for the first round, and how much longer each is than the last. */
  firstRound: 0.04,
  roundGrowth: 1.6,
  /** The share of a round for the first runs, which give a good plan early and measure the speed of the search. */
  pilotShare: 0.03,
  smallest: 4,
  largest: 60,
  /** A population converges in about this many runs times the square of its size. */
  runsPerPair: 1.5,
  /** In one long run, the threads go on from the best of them this many times. */
  stages: 20,

  /** What an operation on another machine counts for, in places along a machine's queue. */
  otherMachineDistance: 4,
  /** The distance that members keep begins at this share of their mean distance, and is gone at this share of the budget. */
  firstSpacing: 0.5,
  convergedAt: 0.9,
  /** Where there are changeovers: the share of children that take a span of time from one parent. */
  spliceShare: 0.8,
  /**
   * How widely the orders of one child differ in the parent that they take after. Summed objectives turn on which
   * orders go first, so there a child takes many orders wholly from one parent.
   */
  scatterForSums: 5,
  scatterForPeaks: 1.5,
};
