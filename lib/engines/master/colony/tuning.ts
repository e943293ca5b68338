/** The colonies' own settings, beside the seven that a user can set. `bench/colonies.ts` measures their effect. */
export const TUNING = {
  /** A node's cost is measured in this many lot-periods of stock, so that its pull is the same in any plant. */
  costUnit: 20,
  /** No node looks worse than this: a shortage now may be the price of a better plan, and pheromone must be able to say so. */
  mostF: 3,
  /** How much more the centre attracts where it comes from a guide, which sees the whole horizon. */
  guidePull: 3,
  /** Beyond the spread, each node lies this many times further from the centre than the last. */
  leap: 3,
  /** The share of a node's pull that such a node has. */
  leapPull: 0.3,
  /** The least pheromone is set so that an ant leaves the best trail at about this many nodes. */
  departures: 8,
  /** The ants count as agreed when this many plans for each slot have failed to beat the best. */
  patience: 6,
  /** After agreeing this often in a row on no better plan, the colony starts afresh. */
  fruitlessRounds: 2,
} as const;
