// The parts that every level shares when a problem document becomes a plant's tables.
import { at, type LimitSeries } from "../../engines/fields.ts";
import { dateOfDay, type DayRange } from "../calendar/days.ts";
import type { PlantDraft } from "../plant-data.ts";
import type { Row } from "../tables/tables.ts";

export type PlantContents = Required<Pick<PlantDraft, "settings" | "tables">>;

/** The value of a series that does not vary, for an ordinary column; otherwise blank. */
export function steady(series: LimitSeries): number | null {
  return Array.isArray(series) ? null : series;
}

/** The rows of "Limits by period" for a series that varies. */
export function varying(
  series: LimitSeries,
  periods: readonly DayRange[],
  row: Partial<Row<"limits">>,
): Partial<Row<"limits">>[] {
  if (!Array.isArray(series)) return [];
  return periods.flatMap(({ first, end }, index) =>
    series[index] === null
      ? []
      : { ...row, from: dateOfDay(first), to: dateOfDay(end - 1), value: series[index] },
  );
}

export function forecastRows(
  products: readonly { id: string; demand: LimitSeries }[],
  periods: readonly DayRange[],
  covers: "week" | "month",
): Partial<Row<"demand">>[] {
  return products.flatMap(({ id, demand }) =>
    periods.map(({ first }, index) => ({
      product: id,
      date: dateOfDay(first),
      quantity: at(demand, index),
      covers,
    })),
  );
}

/** Zeros are left blank, as a planner would leave them. */
export function orBlank(value: number | null | undefined): number | null {
  return value || null;
}

/** The time of day that many minutes after midnight. */
export function timeOfDay(minutes: number): string {
  return new Date(Math.round(minutes) * 60_000).toISOString().slice(11, 16);
}
