// What the snapshots share.
import type { z } from "zod";
import type { DayRange } from "../calendar/days.ts";
import type { Period } from "../calendar/periods.ts";
import type { planContextSchema } from "../plan-context.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { PlantSettings } from "../tables/settings.ts";
import type { Row } from "../tables/tables.ts";

/** One level's own part of a problem and of its context. */
export interface LevelSnapshot<Document> {
  document: Omit<Document, "format" | "name">;
  context: Partial<z.input<typeof planContextSchema>>;
  /** Whether the parent plan covered any of the horizon. */
  usedParent?: boolean;
}

/** The days of a period that are not yet past. */
export function daysAhead({ today }: PlantView, { first, end }: DayRange): DayRange {
  return { first: Math.max(first, today), end };
}

const WEEKS_A_MONTH = 52 / 12;
const HOLDING_SHARE_A_YEAR = 0.2;

/** Turns a holding or backlog cost, as the plant states it, into the cost for one week or month. */
export function costFactor({ costPeriod }: PlantSettings, period: "week" | "month"): number {
  if (costPeriod === period) return 1;
  return period === "month" ? WEEKS_A_MONTH : 1 / WEEKS_A_MONTH;
}

/** With free stock a plan makes things at random times, so a blank is the usual fifth of a unit's value a year. */
export function holdingCostOf(
  product: Row<"products">,
  settings: PlantSettings,
  period: "week" | "month",
): number {
  if (product.holdingCost !== null) return tidy(product.holdingCost * costFactor(settings, period));
  const value = product.unitCost || product.price || 1;
  return tidy((value * HOLDING_SHARE_A_YEAR) / (period === "week" ? 52 : 12));
}

/** Drops the noise that sums and quotients of decimals leave in the last digits. */
export function tidy(value: number): number {
  return Number.isInteger(value) && Math.abs(value) < 1e13 ? value + 0 : Number(value.toPrecision(13));
}

/** One column by code, for the rows where it is not blank. */
export function columnByCode<Key extends string>(
  rows: readonly ({ code: string } & Record<Key, string | null>)[],
  column: Key,
): Record<string, string> {
  return Object.fromEntries(
    rows.flatMap((row) => (row[column] === null ? [] : [[row.code, row[column] as string]])),
  );
}

/** The share of a period's working days that is not yet past. It scales limits that are given for a whole period. */
export function shareAhead(view: PlantView, period: DayRange): number {
  if (period.first >= view.today) return 1;
  const ahead = daysAhead(view, period);
  const workDays = view.workingTime.workDays(period);
  return workDays > 0
    ? view.workingTime.workDays(ahead) / workDays
    : (ahead.end - ahead.first) / (period.end - period.first);
}

/** The end of a frozen zone of this many leading periods. */
export function frozenThrough(periods: readonly Period[], count: number): string | undefined {
  const last = periods.slice(0, count).at(-1);
  return last && new Date(last.span[1]).toISOString();
}
