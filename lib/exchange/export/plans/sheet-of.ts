// The small parts that every level's sheets are made of.
import { DateTime } from "luxon";
import { own } from "../../../engines/fields.ts";
import type { PlanContext } from "../../../plant/plan-context.ts";
import type { OutputColumn, OutputSheet, OutputValue } from "../../files/output-sheet.ts";

export type Field<Item> = [
  heading: string,
  kind: OutputColumn["kind"],
  value: (item: Item) => OutputValue | undefined,
];

export function sheetOf<Item>(name: string, items: readonly Item[], fields: Field<Item>[]): OutputSheet {
  return {
    name,
    columns: fields.map(([heading, kind]) => ({ heading, kind })),
    rows: items.map((item) => fields.map(([, , value]) => tidy(value(item) ?? null))),
  };
}

/** Solver round-off is no part of a plan, and "no limit" is a blank. */
function tidy(value: OutputValue): OutputValue {
  if (typeof value !== "number") return value;
  return Number.isFinite(value) ? Math.round(value * 1e4) / 1e4 + 0 : null;
}

/** An instant on the plant's clock, as `2027-03-04T14:30:00`. */
export function wallClock(instant: string, context: PlanContext, plusMinutes = 0): string {
  const milliseconds = Math.round(Date.parse(instant) / 1000 + plusMinutes * 60) * 1000;
  const local = milliseconds + DateTime.fromMillis(milliseconds, { zone: context.timeZone }).offset * 60_000;
  return Math.abs(local) < 2e14 ? new Date(local).toISOString().slice(0, 19) : "";
}

/** A code, and beside it the name that the plant gives it. */
export function namedFields<Item>(
  heading: string,
  names: Record<string, string>,
  code: (item: Item) => string | undefined,
): Field<Item>[] {
  const name: Field<Item> = [`${heading} name`, "text", (item) => own(names, code(item))];
  return [[heading, "text", code], ...(Object.keys(names).length > 0 ? [name] : [])];
}

/** `index` counts periods from 0. The periods of an uploaded problem have no real dates. */
export function periodFields<Item>(context: PlanContext, index: (item: Item) => number): Field<Item>[] {
  const days = context.periods.map(({ start }) => wallClock(start, context).slice(0, 10));
  const day: Field<Item> = ["Period start", "date", (item) => days[index(item)]];
  return [["Period", "text", (item) => context.periods[index(item)]?.label], ...(context.dated ? [day] : [])];
}

type SeriesKey<Subject> = {
  [Key in keyof Subject]: Subject[Key] extends number[] ? Key : never;
}[keyof Subject];

interface SeriesSheet<Subject> {
  name: string;
  heading: string;
  names: Record<string, string>;
  subjects: readonly Subject[];
  /** The heading of each series. */
  series: Partial<Record<SeriesKey<Subject>, string>>;
}

/** One row for each subject and period, which is the shape that pivot tables and other systems take. */
export function seriesSheet<Subject extends { id: string }>(
  context: PlanContext,
  { name, heading, names, subjects, series }: SeriesSheet<Subject>,
): OutputSheet {
  const items = subjects.flatMap((subject) => context.periods.map((_, period) => ({ subject, period })));
  type Item = (typeof items)[number];
  const figures = (Object.entries(series) as [keyof Subject, string][]).map(([key, label]): Field<Item> => [
    label,
    "number",
    ({ subject, period }) => (subject[key] as number[])[period],
  ]);
  return sheetOf<Item>(name, items, [
    ...namedFields<Item>(heading, names, ({ subject }) => subject.id),
    ...periodFields<Item>(context, ({ period }) => period),
    ...figures,
  ]);
}
