/** Every number that shapes a forecast. Times are in years, so that weeks and months are treated alike. */
export const TUNING = {
  seasons: {
    /** The least history in which to look for seasons. */
    leastYears: 1.5,
    /** What a year counts for beside the one after it. */
    yearlyDecay: 0.85,
    /** How many times its noise a pattern's variance must be. */
    leastSignal: 1.6,
    /** Sparse sales must also correlate this well with those a year before, and share this many months with them. */
    leastSparseCorrelation: 0.6,
    leastSparseMatches: 2,
    /** The waves of a year that are judged apart from the week-to-week detail. */
    weeklyHarmonics: 4,
    /** A week this many standard errors from the smooth pattern, such as a shutdown, is kept whole. */
    peakErrors: 4,
    /** Sales are never divided by a smaller index. */
    leastIndex: 0.15,
  },
  outliers: {
    /** A one-off is this many times the usual, and this many robust deviations from it. */
    leastRatio: 2,
    leastDeviations: 7,
    /** Among sparse sales, it is this many times the next largest. */
    sparseRatio: 6,
    /** The periods on each side that say what is usual. */
    neighbours: 5,
  },
  life: {
    /** A run of zeros less likely than this lies before the launch, or after the last sale. */
    launchChance: 1e-3,
    /** The fewest sales that show a launch. */
    leastSales: 2,
    stopChance: 1e-4,
    leastStoppedYears: 0.24,
  },
  smoothing: {
    /** With fewer periods, no trend is believed. */
    leastPeriods: 6,
    levelRates: [0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1],
    /** The damped trend has three rates to choose, so its grid is coarser. */
    dampedLevelRates: [0.03, 0.1, 0.2, 0.35, 0.6, 0.9],
    trendRates: [0.02, 0.1, 0.35],
    monthlyDampings: [0.8, 0.9, 0.98],
    /** How far ahead Theta's second test looks, beside the next period. */
    thetaYears: 0.75,
    /** A drift fades over this many times the history that shows it. */
    driftLife: 3,
    /** Added before taking logarithms, as a share of the mean, so that zeros have one. */
    logOffset: 0.05,
    /** How much of the long-run growth in percent is expected to go on. */
    growthShare: 0.75,
  },
  testing: {
    years: 5,
    /** How far ahead each past forecast is tested. */
    yearsAhead: [0, 0.17, 0.33, 0.5, 0.75, 1],
    yearlyDecay: 0.7,
    /** A model's weight falls with its error to this power. */
    sharpness: 4,
    /** With less history, the models with a trend count for less in proportion. */
    trendYears: 2,
  },
  range: {
    /** Errors on the past that a model was fitted to understate those to come. */
    widening: 1.1,
    /** With this many periods of history, their variance is doubled again. */
    fewPeriods: 8,
    /** The spread assumed of a product with next to no history, as a share of its sales. */
    newSpread: 0.4,
  },
  intermittent: {
    /** Sales are sparse when this share of recent periods has none. */
    zeroShare: 0.2,
    recentYears: 2,
    /** The half-lives of the averages that are combined. */
    halfLives: [0.25, 0.45, 0.8],
    sharpness: 2,
    /** Periods without a sale that are added to each average, since what sells seldom is apt to stop. */
    idlePeriods: 0.75,
  },
  days: {
    /** The weeks from which the weekdays' shares and the spread of a day are taken. */
    recentWeeks: 52,
    /** After this many days with sales, a weekday that has had none gets none. */
    salesToShowClosure: 20,
  },
};
