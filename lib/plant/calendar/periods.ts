// The months, weeks and slots of a horizon. They keep their place on the calendar as the horizon rolls.
import type { DatedSpan } from "../plan-context.ts";
import { dateOfDay, daysIn, mondayOf, monthStart, weekdayOf, type DayRange } from "./days.ts";
import type { PlantClock } from "./plant-clock.ts";
import type { Span } from "./spans.ts";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

export interface Period extends DayRange {
  /** Unique, the same in every plan, and fit for a sentence. */
  id: string;
  label: string;
  span: Span;
}

function words(day: number): { date: number; month: string; year: number } {
  const [year, month, date] = dateOfDay(day).split("-").map(Number);
  return { date, month: MONTHS[month - 1], year };
}

/** From the month that holds `day`. */
export function months(clock: PlantClock, day: number, count: number): Period[] {
  return Array.from({ length: count }, (_, index) => {
    const [first, end] = [monthStart(day, index), monthStart(day, index + 1)];
    const { month, year } = words(first);
    const label = `${month} ${year}`;
    return { id: label, label, first, end, span: [clock.instant(first), clock.instant(end)] };
  });
}

/** From the Monday of the week that holds `day`. */
export function weeks(clock: PlantClock, day: number, count: number): Period[] {
  return Array.from({ length: count }, (_, index) => {
    const first = mondayOf(day) + 7 * index;
    const { date, month, year } = words(first);
    const span: Span = [clock.instant(first), clock.instant(first + 7)];
    return { id: `${date} ${month} ${year}`, label: `${date} ${month}`, first, end: first + 7, span };
  });
}

/** Each day of the periods, cut into equal slots from `dayStart` minutes after midnight. */
export function slots(
  clock: PlantClock,
  periods: readonly Period[],
  perDay: number,
  dayStart: number,
): Period[] {
  return periods.flatMap(daysIn).flatMap((day) =>
    Array.from({ length: perDay }, (_, slot): Period => {
      const edge = (index: number): number => clock.instant(day, dayStart + (index * 1440) / perDay);
      const { date, month } = words(day);
      const label = `${WEEKDAYS[weekdayOf(day)]} ${date} ${month}${perDay > 1 ? ` ${clock.cell(edge(slot)).slice(11, 16)}` : ""}`;
      return { id: label, label, first: day, end: day + 1, span: [edge(slot), edge(slot + 1)] };
    }),
  );
}

export function dated({ label, span }: Period): DatedSpan {
  return { label, start: new Date(span[0]).toISOString(), end: new Date(span[1]).toISOString() };
}

export function spanOf({ start, end }: DatedSpan): Span {
  return [Date.parse(start), Date.parse(end)];
}
