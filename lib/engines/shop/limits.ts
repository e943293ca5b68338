export const SHOP_LIMITS = {
  machines: 2_000,
  resources: 2_000,
  orders: 50_000,
  operations: 100_000,
  stepsPerOrder: 1_000,
  options: 1_000_000,
  optionsPerStep: 2_000,
  needsPerOption: 50,
  /** Entries of `after`, for one step and in all. */
  linksPerStep: 5_000,
  links: 500_000,
  /** Also for a resource. */
  closedSpansPerMachine: 20_000,
  unitChangesPerResource: 40_000,
  /** In the calendars of each machine with the resources that its steps need, each distinct one counted once. */
  combinedClosedSpans: 10_000_000,
  /** The square of the number of families that a machine's changeovers name, summed over machines. */
  changeoverCells: 25_000_000,
} as const;
