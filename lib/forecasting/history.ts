// Turns dated sales and deliveries into the series of consecutive periods that the engine takes.
import { sum } from "../engines/figures.ts";
import { PERIODS, PERIODS_A_YEAR, type Period } from "../engines/forecast/series.ts";
import { InputError } from "../engines/input-error.ts";
import { weekdayOf, type DayRange } from "../plant/calendar/days.ts";
import {
  daysShared,
  periodAround,
  periodRanges,
  periodStart,
  spacingOf,
  type Periods,
  type Spacing,
} from "./periods.ts";

export const MOST_YEARS_BACK = 20;
/** A period that the history covers only in part is scaled up from this share of its days, and is unknown below it. */
const LEAST_SHARE_KNOWN = 0.75;
/** After this long without any delivery, the plant is taken not to be recording them. */
const LONGEST_PAUSE_DAYS = 31;
/** It takes this many dates to show that nothing is ever sold on some weekdays. */
const DATES_TO_TELL = 15;

const NO_DAYS: DayRange = { first: 0, end: 0 };

export type Dated = [day: number, quantity: number];

export interface ProductRecords {
  sales: Dated[];
  deliveries: Dated[];
  leftOut: DayRange[];
}

/** What the histories of all products share. */
export interface Frame extends Periods {
  /** The periods of history, which end where the forecast begins. */
  past: DayRange[];
  spacing: Spacing;
  /** The days that the sales speak for, and the deliveries. */
  sold: DayRange;
  delivered: DayRange;
  today: number;
  shutWeekdays: number[];
}

interface FrameOptions {
  /** The distinct dates of all products, in rising order. */
  saleDays: readonly number[];
  deliveryDays?: readonly number[];
  /** The first day that is not over. Absent: the day after the sales end. */
  today?: number;
  /** Absent: that of the sales. */
  period?: Period;
}

export function frameOf({ saleDays, deliveryDays = [], ...options }: FrameOptions): Frame {
  const spacing = spacingOf(saleDays);
  const finest = spacing.partlyMonthly ? "month" : spacing.period;
  const { period = finest } = options;
  if (PERIODS.indexOf(period) < PERIODS.indexOf(finest))
    throw InputError.at("period", `the sales are kept by ${finest}, so they cannot be forecast by ${period}`);

  const daily = [...(spacing.period === "day" ? saleDays : []), ...deliveryDays];
  const open = new Set(daily.map(weekdayOf));
  const canTell = period !== "day" && spacing.period === "day" && daily.length >= DATES_TO_TELL;
  const shutWeekdays = canTell ? [0, 1, 2, 3, 4, 5, 6].filter((weekday) => !open.has(weekday)) : [];
  const sold = spanOf(saleDays, spacing);
  while (saleDays.length > 0 && shutWeekdays.includes(weekdayOf(sold.end))) sold.end++;
  const { today = sold.end } = options;
  const delivered = spanOf(deliveryDays, { ...spacing, period: "day" });
  if (today - delivered.end < LONGEST_PAUSE_DAYS) delivered.end = today;
  if (delivered.first > sold.end && delivered.first - sold.end < LONGEST_PAUSE_DAYS)
    delivered.first = sold.end;

  const periods = { period, first: periodAround(today, period, spacing.weekday).first };
  const earliest = Math.min(...[sold, delivered].flatMap(({ first, end }) => (end > first ? first : [])));
  let count = 0;
  while (count < MOST_YEARS_BACK * PERIODS_A_YEAR[period] && periodStart(periods, -count) > earliest) count++;
  return {
    ...periods,
    past: periodRanges(periods, -count, count),
    spacing,
    sold,
    delivered,
    today,
    shutWeekdays,
  };
}

function spanOf(days: readonly number[], spacing: Spacing): DayRange {
  if (days.length === 0) return { first: -Infinity, end: -Infinity };
  return { first: daysOfRow(days[0], spacing).first, end: daysOfRow(days.at(-1)!, spacing).end };
}

function daysOfRow(day: number, { period, weekday }: Spacing): DayRange {
  // A weekly row that a holiday moved belongs to the nearest week.
  return periodAround(period === "week" ? day + 3 : day, period, weekday);
}

export interface History {
  /** By past period, net of returns. NaN where no record covers it. */
  actual: number[];
  /** The same, and NaN where the planner has left it out. */
  series: number[];
  /** In the first period of the forecast. */
  soldSoFar: number;
}

/** Sales speak for their products from their first date to their last. Deliveries count for every other day. */
export function historyOf(frame: Frame, { sales, deliveries, leftOut }: ProductRecords): History {
  const { past, sold, today } = frame;
  const bySales = sales.length > 0 ? sold : NO_DAYS;
  const counted = deliveries.filter(([day]) => day < bySales.first || day >= bySales.end);
  // A product whose deliveries nobody records must not seem to stop selling where its sales history ends.
  const byDeliveries = deliveries.length > 0 ? frame.delivered : NO_DAYS;

  const ranges = [...past, { first: frame.first, end: periodStart(frame, 1) }];
  const totals = ranges.map(() => 0);
  const add = (records: Dated[], spacing: Spacing): void => {
    let at = 0;
    // Sorting makes the sums the same to the last digit, whatever the order of the rows.
    for (const [day, quantity] of records.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
      const days = daysOfRow(day, spacing);
      if (days.first > today) break;
      while (at < ranges.length && ranges[at].end <= days.first) at++;
      for (let next = at; next < ranges.length && ranges[next].first < days.end; next++)
        totals[next] += (quantity * daysShared(days, ranges[next])) / (days.end - days.first);
    }
  };
  add(sales, frame.spacing);
  add(counted, { ...frame.spacing, period: "day" });

  const net = withReturnsTakenBack(totals);
  const actual = past.map((range, at) => {
    const known = shareKnown(range, [bySales, byDeliveries], frame.shutWeekdays);
    return known >= LEAST_SHARE_KNOWN ? net[at] / known : NaN;
  });
  const series = actual.map((value, at) =>
    leftOut.some((days) => daysShared(days, past[at]) > 0) ? NaN : value,
  );
  return { actual, series, soldSoFar: net.at(-1)! };
}

/** A period's returns beyond its sales undo the latest sales before it. */
function withReturnsTakenBack(totals: readonly number[]): number[] {
  const crumb = 1e-9 * totals.reduce((most, total) => Math.max(most, Math.abs(total)), 0);
  let returned = 0;
  const backwards = totals.toReversed().map((total) => {
    const net = total - returned;
    returned = Math.max(0, -net);
    return net > crumb ? net : 0;
  });
  return backwards.toReversed();
}

function shareKnown(range: DayRange, covered: DayRange[], shutWeekdays: number[]): number {
  const shared = covered.map((days) => daysShared(days, range));
  if (sum(shared) === 0) return 0;
  if (shared.includes(range.end - range.first)) return 1;
  let [open, known] = [0, 0];
  for (let day = range.first; day < range.end; day++) {
    if (shutWeekdays.includes(weekdayOf(day))) continue;
    open++;
    if (covered.some(({ first, end }) => first <= day && day < end)) known++;
  }
  return known / open;
}
