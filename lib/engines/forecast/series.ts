// What the forecast engine takes and gives. It knows periods by their place in a list, and nothing of dates.

export const PERIODS = ["day", "week", "month"] as const;
export type Period = (typeof PERIODS)[number];

export const PERIODS_A_YEAR: Record<Period, number> = { day: 365.2425, week: 365.2425 / 7, month: 12 };

/** Sales in consecutive periods, oldest first. None is negative. NaN is a period whose sales are unknown. */
export type Series = readonly number[];

export const METHODS = ["none", "stopped", "average", "intermittent", "smoothing"] as const;
export const MODELS = ["level", "theta", "growth", "damped"] as const;
export type Model = (typeof MODELS)[number];

/** How a forecast was made. `describeMethod` puts it in words. */
export interface Method {
  code: (typeof METHODS)[number];
  seasonal: boolean;
  /** Whether days were shaped by their weekday. */
  weekdays: boolean;
  /** For smoothing, each model's share of the forecast. */
  weights?: Record<Model, number>;
}

export interface SeriesForecast {
  quantity: number[];
  /** The 10th and 90th percentiles, widened where need be to include the quantity. */
  low: number[];
  high: number[];
  method: Method;
  /** The periods of the series that were taken as one-offs. */
  oneOffs: number[];
}

/** A forecast before its seasons and scale are put back: `ahead` is 1 for the first period. */
export type Outlook = (ahead: number) => { quantity: number; low: number; high: number };

/** The 90th percentile of the standard normal distribution. */
export const NINETIETH = 1.2816;

export function isKnown(value: number): boolean {
  return !Number.isNaN(value);
}

/** The value below which `share` of them lie. 0 for no values. */
export function quantile(values: readonly number[], share: number): number {
  if (values.length === 0) return 0;
  const sorted = new Float64Array(values).sort();
  const place = share * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}
