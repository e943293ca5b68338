/** The tuning numbers of `auto`. A cell is one item in one period, and a share is of the time that is then left. */
export const PARAMETERS = {
  /** The exact model's turn, on a small problem or on one for which the search finds no plan. */
  exact: { mostCells: 200, mostCellsWithoutPlan: 30_000, share: 0.6, movesPerCell: 50 },

  /** When the search is to end once it settles. */
  rounds: { firstSeconds: 1.5, growth: 2 },

  bound: {
    share: 0.04,
    stepsPerCell: 5,
    mostSteps: 3000,
    /** By how much of its usual size a price may move in a step. */
    firstStep: 0.2,
    lastStep: 0.002,
    /** The first price of a late unit, in what it and its parts cost to order and hold. */
    firstLateness: 2,
  },

  /** The sweeps that build a first plan. */
  prices: {
    share: 0.35,
    sweeps: 60,
    /** How fast the price of an hour follows its overload, and the share of the hours that it aims to keep free. */
    gain: 0.5,
    margin: 0.02,
    /** The share of its parts' order costs that an order is charged, since it makes them order too. */
    inheritedOrderCost: 0.5,
    /** By the last sweep: the share of items that choose afresh, and an overloaded hour's price in usual ones. */
    lastChoosing: 0.2,
    lastPressure: 30,
    /** How far into the sweeps orders begin to be cut to fit. */
    fittingFrom: 0.6,
  },

  /** Annealing the orders. Temperatures are shares of what an item's usual order costs. */
  orders: {
    firstHeat: 0.1,
    lastHeat: 0.002,
    /** Of the first temperature, for a plan that is nearly finished. */
    polishingHeat: 0.2,
    movesPerCell: 3000,
    /** How many other orders a move may push out of a period that it overloads. */
    mostEvictions: 3,
    mendingShare: 0.3,
    /** In mending: the tries for each fault in a round, what its weight grows by, and the rounds that may gain nothing. */
    triesPerFault: 20,
    stress: 1.5,
    patience: 3,
    lastPatience: 50,
    /** The chance of each kind of move, and of each way for parts to follow it. */
    mix: {
      choose: 0.05,
      transfer: 0.15,
      transferSold: 0.5,
      group: 0.3,
      ignoreHours: 0.3,
      slide: 0.5,
      partsChoose: 0.05,
    },
  },

  /** Annealing the setups. Temperatures are in the plan's cost for each setup that it could have. */
  setups: {
    mostCells: 6000,
    /** Orders are annealed first; for longer where multiples mean that the linear model's must be rounded after it. */
    shares: { warmUp: 0.01, ordersAlone: 0.3, beforeRounding: 0.6 },
    firstHeat: 2,
    lastHeat: 0.35,
    movesPerSetup: 20_000,
    stages: 12,
    /** How far into the cooling a thread begins to take up a better plan of another. */
    joinFrom: 0.55,
    /** How far into it tied lanes change together. */
    tiedUntil: 0.75,
    mostPivots: 400,
    /** A stage's orders may be this many times the largest of the last. */
    headroom: 1.4,
    /** A part is folded into its users if all its stock is less than its need for this many periods. */
    slightStock: 0.5,
    /** A move is costed if its chance is `demand` times the usual, or else as often as it falls short, down to `floor`. */
    screen: { demand: 1, floor: 0.03, pace: 0.15 },
    /** The weight or chance of each part of a move. */
    mix: {
      kind: { lane: 20, swapPeriods: 0.35, copyPeriod: 0.7 },
      step: { shift: 3, jump: 0.15, flip: 2 },
      scope: { alone: 2, inStep: 1, below: 1.2, above: 0.7, some: 0.3 },
      tiedScope: { alone: 4, inStep: 0.5, below: 1, above: 0.3, some: 0.1 },
      respace: 0.1,
      rival: 0.15,
    },
  },
};
