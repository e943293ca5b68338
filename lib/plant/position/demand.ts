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
    const impliedEnds = impliedBucketEnds(tables.demand);
    for (const [product, rows] of groupBy(tables.demand, (row) => row.product)) {
      const buckets = rows.map(({ date, quantity, covers }): Bucket => {
        const first = dayOfDate(date);
        const end =
          covers === null
            ? impliedEnds.get(first)!
            : { day: first + 1, week: first + 7, month: monthStart(first, 1) }[covers];
        return { first, end, quantity, unconsumed: quantity };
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

/** By first day: the 1st of a month with no other date near it covers the month; other dates, up to a week. */
function impliedBucketEnds(rows: readonly Row<"demand">[]): Map<number, number> {
  const days = [...new Set(rows.map(({ date }) => date))].sort().map(dayOfDate);
  const ends = days.map((day, index): [number, number] => {
    const [previous, next] = [days[index - 1] ?? -Infinity, days[index + 1] ?? Infinity];
    const nextMonth = monthStart(day, 1);
    const lastOfWeeks = next === Infinity && day - previous <= 7;
    if (day === monthStart(day) && next >= nextMonth && !lastOfWeeks) return [day, nextMonth];
    const daily = next === Infinity && day - previous < 7;
    return [day, daily ? day + 1 : Math.min(day + 7, next)];
  });
  return new Map(ends);
}
