// Demand over any days: customer orders, plus the forecast that they have not consumed.
import { sum } from "../../engines/figures.ts";
import { dayOfDate, daysIn, monthStart, weekdayOf, type DayRange } from "../calendar/days.ts";
import { groupBy } from "../groups.ts";
import type { Row } from "../tables/tables.ts";
import type { PlantView } from "./plant-view.ts";

interface Bucket extends DayRange {
  quantity: number;
  /** What is left of it after the orders that fall due within it. */
  unconsumed: number;
}

export interface DueOrder {
  row: Row<"orders">;
  /** An order with no due date is wanted today. */
  day: number;
}

export class Demand {
  private readonly buckets = new Map<string, Bucket[]>();
  private readonly orders: Map<string, DueOrder[]>;
  private readonly weekdays: number[];

  constructor({ tables, clock, today, workingTime }: PlantView) {
    this.weekdays = workingTime.workingWeekdays();
    const orders = tables.orders
      .filter(({ type, status }) => type === "customer" && status !== "cancelled")
      .map((row) => ({ row, day: row.due === null ? today : clock.dayOfCell(row.due) }));
    this.orders = groupBy(orders, ({ row }) => row.product);
    const plantWide = impliedDays(tables.demand);
    for (const [product, rows] of groupBy(tables.demand, (row) => row.product)) {
      const days = datesOf(rows);
      const implied = monthlyDays(days, plantWide) ?? plantWide;
      const buckets = rows.map(({ date, quantity, covers }): Bucket => {
        const day = dayOfDate(date);
        return {
          ...(covers === null ? implied.get(day)! : daysCovered(day, covers, days)),
          quantity,
          unconsumed: quantity,
        };
      });
      consume(
        buckets,
        this.ordersOf(product).filter(({ row }) => row.status === "open" || row.due !== null),
      );
      this.buckets.set(product, buckets);
    }
  }

  /** Open and done customer orders. */
  ordersOf(product: string): DueOrder[] {
    return this.orders.get(product) ?? [];
  }

  /** As it was entered, before any order consumed it. */
  forecast(product: string, days: DayRange): number {
    return this.spread(product, days, "quantity");
  }

  unconsumed(product: string, days: DayRange): number {
    return this.spread(product, days, "unconsumed");
  }

  openOrders(product: string, { first, end }: DayRange): number {
    return sum(
      this.ordersOf(product).map(({ row, day }) =>
        row.status === "open" && day >= first && day < end ? row.quantity : 0,
      ),
    );
  }

  total(product: string, days: DayRange): number {
    return this.unconsumed(product, days) + this.openOrders(product, days);
  }

  private spread(product: string, { first, end }: DayRange, field: "quantity" | "unconsumed"): number {
    const buckets = (this.buckets.get(product) ?? []).filter(
      (bucket) => bucket.first < end && bucket.end > first,
    );
    return sum(
      buckets.map(
        (bucket) => this.before(end, bucket, bucket[field]) - this.before(first, bucket, bucket[field]),
      ),
    );
  }

  /** A bucket is spread over its working days. Rounding the running total keeps whole units whole and loses none. */
  private before(day: number, bucket: DayRange, quantity: number): number {
    if (day <= bucket.first) return 0;
    if (day >= bucket.end) return quantity;
    const working = daysIn(bucket).filter((each) => this.weekdays.includes(weekdayOf(each)));
    const days = working.length > 0 ? working : daysIn(bucket);
    const share = (quantity * days.filter((each) => each < day).length) / days.length;
    return Number.isInteger(quantity) ? Math.round(share) : share;
  }
}

/** Each order consumes one bucket only, so that overlapping rows cannot count it twice. */
function consume(buckets: readonly Bucket[], orders: readonly DueOrder[]): void {
  for (const { row, day } of orders) {
    const bucket = buckets.find(({ first, end }) => first <= day && day < end);
    if (bucket) bucket.unconsumed = Math.max(0, bucket.unconsumed - row.quantity);
  }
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
