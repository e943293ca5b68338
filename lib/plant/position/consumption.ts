// Customer orders take the place of the forecast that foresaw them.
import type { DayRange } from "../calendar/days.ts";
import { groupBy } from "../groups.ts";
import type { PlantSettings } from "../tables/settings.ts";

/** One row of the forecast, over the days that it covers. */
export interface Bucket extends DayRange {
  quantity: number;
  /** What is left of it after the orders. */
  unconsumed: number;
}

interface Booking {
  day: number;
  quantity: number;
}

/**
 * Orders first consume the row in which they fall due: one row only, so that overlapping rows cannot count them twice.
 * What is too much for it looks back within the window, nearest row first, and then ahead. Of the orders that share a
 * row, it is the earliest that look back and the latest that look ahead, since those reach furthest.
 */
export function consume(
  buckets: readonly Bucket[],
  orders: readonly Booking[],
  { consumeBackDays, consumeAheadDays }: Pick<PlantSettings, "consumeBackDays" | "consumeAheadDays">,
): void {
  if (buckets.length === 0) return;
  const bookings = orders.map((order) => ({ ...order })).sort((a, b) => a.day - b.day);
  const byBucket = groupBy(bookings, ({ day }) =>
    buckets.find(({ first, end }) => first <= day && day < end),
  );
  const excesses = [...byBucket].map(([bucket, own]) => {
    const booked = own.reduce((total, { quantity }) => total + quantity, 0);
    if (bucket) bucket.unconsumed = Math.max(0, bucket.quantity - booked);
    return { own, left: booked - (bucket?.quantity ?? 0) };
  });
  const byDate = buckets.toSorted((a, b) => a.first - b.first);

  const spill = (excess: { left: number }, order: Booking, reach: readonly Bucket[]): void => {
    for (const bucket of reach) {
      const taken = Math.min(excess.left, order.quantity, bucket.unconsumed);
      bucket.unconsumed -= taken;
      order.quantity -= taken;
      excess.left -= taken;
    }
  };
  for (const excess of consumeBackDays > 0 ? excesses : []) {
    for (const order of excess.own) {
      if (excess.left <= 0) break;
      const reach = byDate.filter(({ end }) => end <= order.day && end > order.day - consumeBackDays);
      spill(excess, order, reach.reverse());
    }
  }
  for (const excess of consumeAheadDays > 0 ? excesses : []) {
    for (const order of excess.own.toReversed()) {
      if (excess.left <= 0) break;
      const reach = byDate.filter(({ first }) => first > order.day && first <= order.day + consumeAheadDays);
      spill(excess, order, reach);
    }
  }
}
