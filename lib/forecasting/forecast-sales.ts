// A forecast from rows of sales, with no database: what `takt forecast` and the library give.
import { z } from "zod";
import { methodName } from "../engines/forecast/describe-method.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import { dateOfDay, dayOfDate } from "../plant/calendar/days.ts";
import { groupBy } from "../plant/groups.ts";
import { sales as salesTable } from "../plant/tables/sales-tables.ts";
import { forecastHistory } from "./forecast-products.ts";
import { horizonFields } from "./forecast.ts";
import { frameOf, historyOf, type Dated } from "./history.ts";
import { periodRanges } from "./periods.ts";

const { product, date, quantity } = salesTable.columns;
const salesSchema = z.array(
  z.object({ product: product.schema, date: date.schema, quantity: quantity.schema }),
);
const optionsSchema = z.strictObject({
  periods: horizonFields.periods,
  /** Absent: the sales' own days, weeks or months. */
  period: horizonFields.period.optional(),
  /** The last day that the sales cover, if their last period is not over. Absent: the end of their last row. */
  until: date.schema.optional(),
});
const MOST_ROWS = 5_000_000;

export type Sale = z.input<typeof salesSchema>[number];
export type ForecastOptions = z.input<typeof optionsSchema>;

export interface ForecastRow {
  product: string;
  /** The period's first day. */
  date: string;
  quantity: number;
  /** The 10th and 90th percentiles. */
  low: number;
  high: number;
  method: string;
}

/** By product, then date. Throws an InputError for a bad row or option. */
export function forecastSales(sales: readonly Sale[], options: ForecastOptions): ForecastRow[] {
  const { periods, period, until } = parseInput(optionsSchema, options);
  const rows = parseInput(salesSchema, sales, ["sales"]);
  if (rows.length === 0) return [];
  const dayOf = new Map(
    [...new Set(rows.map((row) => row.date))].sort().map((text) => [text, dayOfDate(text)]),
  );
  const today = until === undefined ? undefined : dayOfDate(until) + 1;
  const frame = frameOf({ saleDays: [...dayOf.values()], period, today });
  if (frame.past.length === 0)
    throw InputError.at(
      "",
      `the sales cover no ${frame.period} that is over, so there is nothing to forecast from`,
    );
  const products = groupBy(rows, (row) => row.product);
  if (products.size * periods > MOST_ROWS)
    throw InputError.at(
      "periods",
      `must be at most ${Math.floor(MOST_ROWS / products.size)} for this many products`,
    );

  const dates = periodRanges(frame, 0, periods).map(({ first }) => dateOfDay(first));
  return [...products.keys()].sort().flatMap((code) => {
    const dated = products.get(code)!.map((row): Dated => [dayOf.get(row.date)!, row.quantity]);
    const history = historyOf(frame, { sales: dated, deliveries: [], leftOut: [] });
    const forecast = forecastHistory(history, frame.period, periods);
    const method = methodName(forecast.method);
    return dates.map((first, at) => ({
      product: code,
      date: first,
      quantity: trimmed(forecast.quantity[at]),
      low: trimmed(forecast.low[at]),
      high: trimmed(forecast.high[at]),
      method,
    }));
  });
}

/** Without the digits that only the arithmetic put there. */
function trimmed(value: number): number {
  return Number(value.toPrecision(7));
}
