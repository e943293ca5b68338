/** The tuning numbers of the general search. */
export const ANNEALING = {
  /** The length of a run that is worth beginning, in moves for each operation. */
  movesPerOperation: 150,
  movesPerBatch: 200,
  /**
   * Where all that counts is to pack fixed holds into a short makespan, many short runs with few moves between two
   * justifications do far better than long ones.
   */
  packing: { movesPerOperation: 0.4, movesPerBatch: 20, drawsPerPlace: 0.3, largestPopulation: 150 },
  /** Elsewhere with resources: the share of sweeps that begin with a justification, and the most draws in a sweep. */
  justifyShare: 0.7,
  mostDrawsPerJustification: 1000,
  /** Temperatures, in units of what it costs to put one order one place back in a queue. */
  cold: 0.1,
  hot: 1,
  /** What a minute of makespan or of the worst tardiness counts for in those units. */
  peakWhenCold: 0.35,
  peakWhenHot: 0.15,
  /** Unloading a bottleneck onto slower machines takes more heat. */
  peakWhenHotWithAlternatives: 0.4,
  /**
   * Heat undoes the close packing of scarce people and tools, so there sums count for only this much, and for less
   * in a shop of more operations than this.
   */
  resourceHeat: 0.6,
  resourceHeatUpTo: 400,
  /** The same while steps miss their pins, in mean operations. */
  repairTemperature: 0.2,
  /** Where setups weigh far less than lateness: the share of a run that is spent on them, and its temperatures. */
  setupStage: 0.3,
  setupCold: 0.1,
  setupHot: 0.6,
  /** A slower option often costs nothing at once, but leaves less room. In temperatures for each mean operation. */
  wastePrice: 3,
  /** For makespan, this share of that price goes by how scarce the machine is. */
  scarcityShare: 0.6,

  /** How often a move is drawn at each place of the list, and the odds of each kind where it applies. */
  drawsPerPlace: 2,
  odds: {
    queue: 0.45,
    resource: 0.3,
    reassign: 0.12,
    pull: 0.2,
    order: 0.03,
    swap: 0.03,
    batch: 0.12,
    restore: 0.25,
  },
  /** The chance that a move is made though it helps no order at once; higher where setups or moves have a price. */
  anywhere: 0.03,
  anywhereIfPriced: 0.4,
  /** The chance that a move along a queue keeps to the ends of a block, and that it goes one place further. */
  blockEdge: 0.75,
  further: 0.4,
  /** How far along a machine's queue a batch of the same family is looked for. */
  batchReach: 40,
  /** Up to this size, steps also try to wait on purpose. */
  mostOperationsToWait: 12,

  /** A shop of this many operations does without the forecast, and a larger one does without it now and then. */
  unforecastOperations: 60,
  /** With resources, the forecast is first trusted this many times the operations that run at once behind a move. */
  forecastDelay: 1,

  /** A count of late orders is flat almost everywhere, so the search also pays up to this share for how late. */
  lateGuide: 0.6,
  lateGuideOperations: 5,
  /** A maximum is flat too: each order within so many mean operations of the worst pays this share of its rate. */
  peakGuide: 0.2,
  peakGuideOperations: 1,
};
