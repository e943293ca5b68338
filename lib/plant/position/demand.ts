// Demand over any days: customer orders, plus the forecast that they have not consumed.
import { sum } from "../../engines/figures.ts";
import { dayOfDate, mondayOf, monthStart, weekdayOf, type DayRange } from "../calendar/days.ts";
import { groupBy } from "../groups.ts";
import type { Row } from "../tables/tables.ts";
import { consume, type Bucket } from "./consumption.ts";
import type { PlantView } from "./plant-view.ts";

export interface DueOrder {
  row: Row<"orders">;
  /** An order with no due date is wanted today. */
  day: number;
}

/** What is still to be delivered of an order. */
export function outstanding({ status, quantity, delivered }: Row<"orders">): number {
  return status === "open" ? Math.max(0, quantity - (delivered ?? 0)) : 0;
}

/** What the customer has had or will have, which is what the order takes of the forecast. */
function booked({ status, quantity, delivered }: Row<"orders">): number {
  if (status === "open") return Math.max(quantity, delivered ?? 0);
  return delivered || (status === "done" ? quantity : 0);
}

export class Demand {
  private readonly buckets = new Map<string, Bucket[]>();
  private readonly rows: Map<string, Row<"demand">[]>;
  private readonly orders: Map<string, DueOrder[]>;
  private readonly plantWide: ImpliedDays;
  /** For each day of the week, and its end, the working days before it. */
  private readonly workedBefore: number[];

  constructor(private readonly view: PlantView) {
    const { tables, clock, today, workingTime } = view;
    const weekdays = workingTime.workingWeekdays();
    this.workedBefore = Array.from({ length: 8 }, (_, day) => weekdays.filter((each) => each < day).length);
    const orders = tables.orders
      .filter((row) => row.type === "customer" && booked(row) > 0)
      .map((row) => ({ row, day: row.due === null ? today : clock.dayOfCell(row.due) }));
    this.orders = groupBy(orders, ({ row }) => row.product);
    this.rows = groupBy(tables.demand, (row) => row.product);
    this.plantWide = impliedDays(tables.demand);
  }

  /** Customer orders that are open, or of which something was delivered. */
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

  /** From a day on, for each week that has any. */
  unconsumedByWeek(product: string, from: number): { first: number; quantity: number }[] {
    const weeks = new Map<number, number>();
    for (const bucket of this.bucketsOf(product)) {
      for (let first = Math.max(from, bucket.first); first < bucket.end; first = mondayOf(first) + 7) {
        const week = Math.max(from, mondayOf(first));
        const quantity = this.within({ first, end: mondayOf(first) + 7 }, bucket, bucket.unconsumed);
        if (quantity > 0) weeks.set(week, (weeks.get(week) ?? 0) + quantity);
      }
    }
    return [...weeks].map(([first, quantity]) => ({ first, quantity }));
  }

  /** What is outstanding of the orders that fall due on these days. */
  openOrders(product: string, { first, end }: DayRange): number {
    return sum(
      this.ordersOf(product).map(({ row, day }) => (day >= first && day < end ? outstanding(row) : 0)),
    );
  }

  total(product: string, days: DayRange): number {
    return this.unconsumed(product, days) + this.openOrders(product, days);
  }

  private bucketsOf(product: string): Bucket[] {
    const known = this.buckets.get(product);
    if (known) return known;
    const rows = this.rows.get(product) ?? [];
    const buckets = daysOfRows(rows, this.plantWide).map(({ first, end }, index): Bucket => {
      const { quantity } = rows[index];
      return { first, end, quantity, unconsumed: quantity };
    });
    const orders = this.ordersOf(product)
      .filter(({ row }) => row.status === "open" || row.due !== null)
      .map(({ row, day }) => ({ day, quantity: booked(row) }));
    consume(buckets, orders, this.view.settings);
    this.buckets.set(product, buckets);
    return buckets;
  }

  private spread(product: string, days: DayRange, field: "quantity" | "unconsumed"): number {
    let total = 0;
    for (const bucket of this.bucketsOf(product)) total += this.within(days, bucket, bucket[field]);
    return total;
  }

  private within({ first, end }: DayRange, bucket: DayRange, quantity: number): number {
    return first < end ? this.before(end, bucket, quantity) - this.before(first, bucket, quantity) : 0;
  }

  /** A bucket is spread over its working days. Rounding the running total keeps whole units whole and loses none. */
  private before(day: number, { first, end }: DayRange, quantity: number): number {
    if (day <= first) return 0;
    if (day >= end) return quantity;
    const working = this.workingDays(first, end);
    const share =
      working > 0
        ? (quantity * this.workingDays(first, day)) / working
        : (quantity * (day - first)) / (end - first);
    return Number.isInteger(quantity) ? Math.round(share) : share;
  }

  private workingDays(first: number, end: number): number {
    const before = this.workedBefore;
    const weeks = (mondayOf(end) - mondayOf(first)) / 7;
    return weeks * before[7] + before[weekdayOf(end)] - before[weekdayOf(first)];
  }
}

/** The days that each of one product's rows covers. */
function daysOfRows(rows: readonly Row<"demand">[], plantWide: ImpliedDays): DayRange[] {
  const days = datesOf(rows);
  const implied = monthlyDays(days, plantWide) ?? plantWide;
  return rows.map(({ date, covers }) => {
    const day = dayOfDate(date);
    return covers === null ? implied.get(day)! : daysCovered(day, covers, days);
  });
}

/** The days that each row of a plant's whole forecast covers. */
export function daysOfForecast(rows: readonly Row<"demand">[]): DayRange[] {
  const plantWide = impliedDays(rows);
  const covered = [...groupBy(rows, ({ product }) => product).values()].flatMap((own) =>
    daysOfRows(own, plantWide).map((days, index) => [own[index], days] as const),
  );
  const daysOf = new Map(covered);
  return rows.map((row) => daysOf.get(row)!);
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
