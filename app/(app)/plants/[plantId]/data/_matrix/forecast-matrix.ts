import { DateTime } from "luxon";
import { formatDate } from "@/app/components/ui/format-date.ts";
import type { RowChange, StoredRow } from "@/lib/plant/rows/row-change.ts";
import { fetchAllRows } from "../rows-client.ts";
import { type Axes, type Heading, Matrix, type MatrixEdit } from "./matrix.ts";

export type Span = "day" | "week" | "month";

const table = "demand";
const FIRST_MONTHS = 12;

/** The forecast with products down the side and periods across the top, as planners keep it. */
export class ForecastMatrix extends Matrix {
  /** By first day: what the period covers, where its rows say. An added period has no rows yet. */
  private readonly periods = new Map<string, Span | null>();

  constructor(plantId: string) {
    super({ plantId, table }, { side: "product", top: "date" });
  }

  /** Adds a column after the last, or for the current week or month if there is none. */
  addPeriod(span: Span): void {
    const last = [...this.periods.keys()].sort().at(-1);
    const start = last ? this.after(last, span) : DateTime.now().startOf(span);
    this.periods.set(start.toISODate()!, span);
    this.axes &&= { ...this.axes, tops: this.tops() };
    this.changed();
  }

  protected async fetch(): Promise<Axes & { rows: StoredRow[] }> {
    const [products, rows] = await Promise.all([
      fetchAllRows({ ...this.address, table: "products" }),
      fetchAllRows(this.address),
    ]);
    for (const { date, covers } of rows) this.periods.set(String(date), covers as Span | null);
    if (this.periods.size === 0) for (let month = 0; month < FIRST_MONTHS; month++) this.addPeriod("month");
    const sides = products.map(({ code, name }) => ({
      code: String(code),
      label: String(code),
      detail: String(name ?? ""),
    }));
    return { rows, sides, tops: this.tops() };
  }

  protected changeFor(
    { side, top, value, implied }: MatrixEdit,
    stored: StoredRow | undefined,
  ): RowChange | undefined {
    const key = { product: side, date: top };
    if (!stored) {
      const values = { ...key, covers: this.periods.get(top), ...implied, quantity: value };
      return value === null ? undefined : { action: "add", table, values };
    }
    const target = { table, key, version: stored.version } as const;
    return value === null
      ? { action: "delete", ...target }
      : { action: "change", ...target, values: { quantity: value } };
  }

  /** Months that are dated by their last day go on so. */
  private after(last: string, next: Span): DateTime {
    const [day, span] = [DateTime.fromISO(last), this.periods.get(last) ?? next];
    if (span !== "month" || day.day !== day.daysInMonth) return day.plus({ [span]: 1 });
    return next === "month" ? day.plus({ day: 1 }).endOf("month") : day.plus({ day: 1 });
  }

  private tops(): Heading[] {
    const starts = [...this.periods.keys()].sort();
    const monthly = starts.length > 1 && starts.every((start) => start.endsWith("-01"));
    return starts.map((code) => {
      const span = this.periods.get(code) ?? (monthly ? "month" : null);
      const label = formatDate(code, "UTC", span === "month" && code.endsWith("-01") ? "month" : "date");
      return { code, label, detail: span ? `(one ${span})` : "" };
    });
  }
}
