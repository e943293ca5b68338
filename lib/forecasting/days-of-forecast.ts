// The days that rows of the forecast table cover.
import { dayOfDate, monthStart, weekdayOf, type DayRange } from "../plant/calendar/days.ts";
import { groupBy } from "../plant/groups.ts";
import type { Row } from "../plant/tables/tables.ts";

export function daysOfForecast(rows: readonly Row<"demand">[]): DayRange[] {
  const plantWide = impliedDays(rows);
  const byProduct = new Map(
    [...groupBy(rows, ({ product }) => product)].map(([product, own]) => {
      const days = datesOf(own);
      return [product, { days, implied: monthlyDays(days, plantWide) ?? plantWide }];
    }),
  );
  return rows.map(({ product, date, covers }) => {
    const { days, implied } = byProduct.get(product)!;
    return covers === null ? implied.get(dayOfDate(date))! : daysCovered(dayOfDate(date), covers, days);
  });
}

function isMonthEnd(day: number): boolean {
  return monthStart(day, 1) === day + 1;
}

/** A month may be dated by its last day, if it has no other of the `dates`. Any other date is the first that its row covers. */
function daysCovered(day: number, covers: "day" | "week" | "month", dates: number[]): DayRange {
  if (covers !== "month") return { first: day, end: day + (covers === "week" ? 7 : 1) };
  const whole = isMonthEnd(day) && !dates.some((other) => other >= monthStart(day) && other < day);
  return { first: whole ? monthStart(day) : day, end: monthStart(day, 1) };
}

function datesOf(rows: readonly Row<"demand">[]): number[] {
  return [...new Set(rows.map(({ date }) => date))].sort().map(dayOfDate);
}

/** By date, the days that a row with a blank `covers` stands for. */
type ImpliedDays = Map<number, DayRange>;

/** Whole months, for dates that keep one place in theirs. Dates on one weekday may as well be some of `weeks`. */
function monthlyDays(days: number[], weeks?: ImpliedDays): ImpliedDays | undefined {
  const alike = (place: (day: number) => number): boolean =>
    days.every((day) => place(day) === place(days[0]));
  if (days.length < 2 || (weeks && alike(weekdayOf))) return undefined;
  if (!days.every(isMonthEnd) && !alike((day) => day - monthStart(day))) return undefined;
  return new Map(days.map((day) => [day, { first: monthStart(day), end: monthStart(day, 1) }]));
}

/** Unless all are monthly, the 1st of a month with no other date near it covers the month; other dates, up to a week. */
function impliedDays(rows: readonly Row<"demand">[]): ImpliedDays {
  const days = datesOf(rows);
  const endOf = (day: number, index: number): number => {
    const [previous, next] = [days[index - 1] ?? -Infinity, days[index + 1] ?? Infinity];
    const nextMonth = monthStart(day, 1);
    const lastOfWeeks = next === Infinity && day - previous <= 7;
    if (day === monthStart(day) && next >= nextMonth && !lastOfWeeks) return nextMonth;
    const daily = next === Infinity && day - previous < 7;
    return daily ? day + 1 : Math.min(day + 7, next);
  };
  return (
    monthlyDays(days) ?? new Map(days.map((first, index) => [first, { first, end: endOf(first, index) }]))
  );
}
