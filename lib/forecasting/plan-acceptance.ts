// Works out the changes that put a forecast into the forecast table. It is pure, and runs on a thread.
// Rows and changes cross as JSON text, since there may be a million and copying objects would hold the event loop.
import type { Period } from "../engines/forecast/series.ts";
import { dateOfDay, daysIn, type DayRange } from "../plant/calendar/days.ts";
import { groupBy } from "../plant/groups.ts";
import { daysOfForecast } from "../plant/position/demand.ts";
import type { RowChange } from "../plant/rows/row-change.ts";
import type { Row } from "../plant/tables/tables.ts";
import type { Acceptance } from "./forecast.ts";
import { applyOverrides, rounded, type Computed } from "./overrides.ts";
import { daysShared } from "./periods.ts";

type DemandRow = Row<"demand">;

const CHANGES_A_PIECE = 10_000;

interface AcceptanceInputs {
  period: Period;
  periods: DayRange[];
  products: Computed[];
  overrides: Row<"overrides">[];
  /** The whole table. A row is `typed` unless accepting was the last thing to write it. */
  rows: string;
  replaceTyped: boolean;
}

export interface AcceptancePlan {
  counts: Acceptance;
  /** Each is a list of changes. */
  pieces: string[];
  /** To be saved apart from the changes, so that these rows stay typed. */
  spelledOut: RowChange[];
}

/**
 * A row that reaches outside the forecast's days is always kept, and so is a typed one unless asked. The forecast
 * fills the days that kept rows leave, so that none is counted twice or missed.
 */
export function planAcceptance(inputs: AcceptanceInputs): AcceptancePlan {
  const { period, periods, replaceTyped } = inputs;
  const finals = applyOverrides(inputs.products, periods, inputs.overrides);
  const stored = JSON.parse(inputs.rows) as (DemandRow & { typed: boolean })[];
  const days = daysOfForecast(stored);
  const rows = stored.map((row, at) => Object.assign(row, days[at]));
  const isInside = (row: DemandRow & DayRange): boolean =>
    finals.has(row.product) && row.first >= periods[0].first && row.end <= periods.at(-1)!.end;
  const isKept = (row: (typeof rows)[number]): boolean => !isInside(row) || (row.typed && !replaceTyped);
  const byProduct = groupBy(rows, (row) => row.product);
  const dates = periods.map(({ first }) => dateOfDay(first));

  const changes: RowChange[] = [];
  const written: DemandRow[] = [];
  for (const [product, { quantity }] of finals) {
    const own = byProduct.get(product) ?? [];
    const kept = own.filter((row) => isKept(row) && row.end > periods[0].first);
    const wanted = periods.flatMap((range, at): DemandRow[] => {
      const taken = kept.filter((row) => daysShared(row, range) > 0);
      if (taken.length === 0) return [{ product, date: dates[at], quantity: quantity[at], covers: period }];
      return freeDays(range, taken, quantity[at]).map((day) => ({ product, ...day, covers: "day" }));
    });
    const replaced = new Map(own.filter((row) => !isKept(row)).map((row) => [row.date, row]));
    for (const values of wanted.filter((row) => row.quantity > 0)) {
      const before = replaced.get(values.date);
      replaced.delete(values.date);
      written.push(values);
      if (before?.quantity !== values.quantity || before.covers !== values.covers)
        changes.push({ action: before ? "put" : "add", table: "demand", values });
    }
    for (const date of replaced.keys())
      changes.push({ action: "delete", table: "demand", key: { product, date } });
  }
  const typed = rows.filter((row) => row.typed && isInside(row)).length;
  const count = (action: RowChange["action"]): number =>
    changes.filter((change) => change.action === action).length;
  return {
    counts: { added: count("add"), changed: count("put"), deleted: count("delete"), typed },
    pieces: Array.from({ length: Math.ceil(changes.length / CHANGES_A_PIECE) }, (_, at) =>
      JSON.stringify(changes.slice(at * CHANGES_A_PIECE, (at + 1) * CHANGES_A_PIECE)),
    ),
    spelledOut: spellOutCovers(rows.filter(isKept), written),
  };
}

/** The even shares of the days that no kept row covers. */
function freeDays(
  range: DayRange,
  taken: DayRange[],
  quantity: number,
): { date: string; quantity: number }[] {
  const free = daysIn(range).filter((day) => !taken.some(({ first, end }) => first <= day && day < end));
  const shares = rounded(
    free.map(() => quantity / (range.end - range.first)),
    Number.isInteger(quantity),
  );
  return free.map((day, at) => ({ date: dateOfDay(day), quantity: shares[at] }));
}

/** A blank "Covers" is read from the spacing of the dates, so new rows could change what a kept row means. */
function spellOutCovers(kept: (DemandRow & DayRange)[], written: DemandRow[]): RowChange[] {
  if (kept.every((row) => row.covers !== null)) return [];
  const after = daysOfForecast([...kept, ...written]);
  if (kept.every(({ first, end }, at) => after[at].first === first && after[at].end === end)) return [];
  return kept.flatMap(({ product, date, covers, first, end }): RowChange[] => {
    const implied =
      end - first === 1 ? "day" : end - first === 7 ? "week" : end - first >= 28 ? "month" : null;
    if (covers !== null || implied === null) return [];
    return [{ action: "change", table: "demand", key: { product, date }, values: { covers: implied } }];
  });
}
