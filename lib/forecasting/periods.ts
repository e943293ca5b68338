// The periods of a forecast, and those that a sales history is kept in. Browser-safe.
import type { Period } from "../engines/forecast/series.ts";
import { monthStart, weekdayOf, type DayRange } from "../plant/calendar/days.ts";

/** Period 0 is the first to be forecast, and begins on the day `first`. Past periods are negative. */
export interface Periods {
  period: Period;
  first: number;
}

export function periodStart({ period, first }: Periods, index: number): number {
  return period === "month" ? monthStart(first, index) : first + index * (period === "week" ? 7 : 1);
}

export function periodRanges(periods: Periods, from: number, count: number): DayRange[] {
  return Array.from({ length: count }, (_, at) => ({
    first: periodStart(periods, from + at),
    end: periodStart(periods, from + at + 1),
  }));
}

/** The period that holds a day. Weeks begin on `weekday`, where Monday is 0. */
export function periodAround(day: number, period: Period, weekday: number): DayRange {
  if (period === "month") return { first: monthStart(day), end: monthStart(day, 1) };
  const first = period === "week" ? day - weekdayOf(day - weekday) : day;
  return { first, end: first + (period === "week" ? 7 : 1) };
}

export function daysShared(a: DayRange, b: DayRange): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.first, b.first));
}

/** How a history is kept. */
export interface Spacing {
  /** What one row covers. */
  period: Period;
  /** On which its weeks begin. */
  weekday: number;
  /** Its older part is monthly, so only months can be compared throughout. */
  partlyMonthly: boolean;
}

/** This many months in a row with one date each are monthly totals, wherever in the month they are dated. */
const MONTHS_TO_TELL = 6;
/** A week's row may be moved by a holiday, but this share of them keeps to one weekday. */
const ON_ONE_WEEKDAY = 0.9;

/** `days` are the distinct dates of all products, in rising order. */
export function spacingOf(days: readonly number[]): Spacing {
  const daily: Spacing = { period: "day", weekday: 0, partlyMonthly: false };
  if (days.length === 0) return daily;
  const places = new Set(days.map((day) => day - monthStart(day)));
  const onePlace = places.size === 1 && (days.length > 2 || places.has(0));
  if (onePlace || days.every((day) => monthStart(day, 1) === day + 1)) return { ...daily, period: "month" };

  const counts = [0, 1, 2, 3, 4, 5, 6].map(
    (weekday) => days.filter((day) => weekdayOf(day) === weekday).length,
  );
  const weekday = counts.indexOf(Math.max(...counts));
  const monthly = days.findIndex((day, at) => at > 0 && monthStart(day) !== monthStart(days[at - 1], 1));
  if (monthly < 0 && days.length >= MONTHS_TO_TELL) return { ...daily, period: "month" };
  const partlyMonthly = monthly >= MONTHS_TO_TELL;
  const weekly = days.length > 1 && counts[weekday] >= ON_ONE_WEEKDAY * days.length;
  return weekly && !partlyMonthly ? { period: "week", weekday, partlyMonthly } : { ...daily, partlyMonthly };
}
