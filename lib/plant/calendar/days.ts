// A day is a count of calendar days since 1 January 1970, with no time zone, so that date sums are plain sums.

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** From `first` up to, but not including, `end`. */
export interface DayRange {
  first: number;
  end: number;
}

/** A large plant's rows name the same few hundred dates again and again. Cells allow only three centuries of them. */
const knownDays = new Map<string, number>();

/** The day of an ISO date, with or without a time after it. */
export function dayOfDate(date: string): number {
  const text = date.slice(0, 10);
  let day = knownDays.get(text);
  if (day === undefined && !Number.isNaN((day = Date.parse(text) / DAY))) knownDays.set(text, day);
  return day;
}

export function dateOfDay(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

/** Monday is 0. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function mondayOf(day: number): number {
  return day - weekdayOf(day);
}

/** The first day of the month that is `months` after the day's own. */
export function monthStart(day: number, months: number = 0): number {
  const date = new Date(day * DAY);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + months) / DAY;
}

export function daysIn({ first, end }: DayRange): number[] {
  return Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);
}

/** Minutes since midnight of a time such as `08:30`. */
export function minutesOf(time: string): number {
  return 60 * Number(time.slice(0, 2)) + Number(time.slice(3, 5));
}
