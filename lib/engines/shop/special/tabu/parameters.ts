/** The tuning numbers of the tabu search. */
export const TABU = {
  /** The length of a run that is worth beginning, in moves for each operation. */
  movesPerOperation: 15,
  /** For how many moves a reversed pair may not be reversed again. A machine that was left stays tabu half as long again. */
  shortestTenure: 6,
  longestTenure: 14,
  /** An estimate costs as much as the move is long, so in a very long block only moves this near its ends count. */
  longestMove: 60,
  /** Other paths are always nearly as long, so no change of machine is believed to gain more than this share of an operation. */
  mostGain: 0.3,
};
