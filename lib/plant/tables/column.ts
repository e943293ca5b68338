// How a column is declared. The grid, import, export, API and database schema all read these declarations.
import { z } from "zod";
import { id, LARGEST_NUMBER } from "../../engines/fields.ts";
import type { Kind } from "../../engines/kinds.ts";

/** A blank cell is null. */
export type Cell = string | number | boolean | null;

/**
 * `date` is `2027-03-01` and `time` is `08:00`. `dateTime` is a date, or `2027-03-01T08:00` on the plant's
 * clock, or that with an offset (`Z`, `+01:00`).
 */
export type ColumnType = "text" | "number" | "integer" | "boolean" | "date" | "time" | "dateTime" | "choice";

/** A percentage runs from 0 to 100. */
export type ColumnUnit = "money" | "units" | "units an hour" | "minutes" | "hours" | "days" | "percent";

export interface Named {
  label: string;
  portuguese: string;
  /** Other names that files use for it, in either language. */
  aliases: readonly string[];
}

export interface Choice<Value extends string = string> extends Named {
  value: Value;
}

export interface ColumnOptions {
  help?: string;
  unit?: ColumnUnit;
  /** The table whose `code` the cell holds. */
  references?: string;
  /** Whether the row is deleted with the one that it refers to. Otherwise it keeps that one from being deleted. */
  goesWithIt?: boolean;
  /** The levels whose problems depend on it; absent, those of its table. */
  levels?: readonly Kind[];
  /** What a file may write in place of a figure: names, separated by `|`, and their value. */
  words?: Record<string, number>;
  /** Few plants need it, so a form may fold it away. */
  advanced?: boolean;
}

export interface Column<Value extends Cell = Cell> extends Named, ColumnOptions {
  type: ColumnType;
  /** Whether a blank is refused. */
  required: boolean;
  /** What a blank becomes. */
  default: Cell;
  choices?: readonly Choice[];
  /** Checks a cell that is not blank, and gives its stored form. */
  schema: z.ZodType<Value>;
}

export function isNumeric({ type }: Column): boolean {
  return type === "number" || type === "integer";
}

/** English name, Portuguese name, then aliases, separated by `|`. */
type Names = `${string}|${string}`;

export function named(names: Names): Named {
  const [label, portuguese, ...aliases] = names.split("|");
  return { label, portuguese, aliases };
}

export function column<Value extends Cell>(
  type: ColumnType,
  schema: z.ZodType<Value>,
  names: Names,
  options: ColumnOptions = {},
): Column<Value | null> {
  return { ...named(names), ...options, type, schema, required: false, default: null };
}

export function required<Value extends Cell>(optional: Column<Value | null>): Column<Value> {
  return { ...optional, required: true } as Column<Value>;
}

export function orElse<Value extends Cell>(
  value: NoInfer<Value>,
  optional: Column<Value | null>,
): Column<Value> {
  return { ...optional, default: value } as Column<Value>;
}

type Builder<Value extends Cell> = (names: Names, options?: ColumnOptions) => Column<Value | null>;

function builder<Value extends Cell>(type: ColumnType, schema: z.ZodType<Value>): Builder<Value> {
  return (names, options) => column(type, schema, names, options);
}

export const anyText = z
  .string("must be text")
  .trim()
  .max(500, "must be at most 500 characters")
  .refine((text) => !/[\0\p{Cs}]/u.test(text), "contains a character that cannot be stored");
const anyNumber = z.number("must be a number").max(LARGEST_NUMBER, "is too large");
const zeroOrMore = anyNumber.min(0, "must not be negative");

const DATE_TIME =
  /^((?:19|2[01])\d\d-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d)(?::[0-5]\d(?:\.\d+)?)?(Z|[+-](?:0\d|1[0-4]):[0-5]\d)?)?$/;
const isoDate = z.regexes.date;

function isDateTime(text: string): boolean {
  return DATE_TIME.test(text) && isoDate.test(text.slice(0, 10));
}

const DATE_MESSAGE = "must be a date such as 2027-03-01";
const DATE_TIME_MESSAGE = `${DATE_MESSAGE}, or a time such as 2027-03-01 08:00`;
const TIME_MESSAGE = "must be a time of day such as 08:00";

export const text = builder("text", anyText);
export const code = builder("text", anyText.pipe(id));
export const amount = builder("number", zeroOrMore);
export const positive = builder("number", anyNumber.positive("must be above zero"));
export const flag = builder("boolean", z.boolean("must be yes or no"));
export const date = builder(
  "date",
  z.string(DATE_MESSAGE).refine((text) => text.length === 10 && isDateTime(text), DATE_MESSAGE),
);
export const dateTime = builder(
  "dateTime",
  z
    .string(DATE_TIME_MESSAGE)
    .refine(isDateTime, DATE_TIME_MESSAGE)
    .overwrite((text) =>
      text.replace(DATE_TIME, (_, day, clock, offset) => (clock ? `${day}T${clock}${offset ?? ""}` : day)),
    ),
);
export const time = builder(
  "time",
  z
    .string(TIME_MESSAGE)
    .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, TIME_MESSAGE)
    .overwrite((text) => text.padStart(5, "0")),
);

export function whole(
  names: Names,
  [least, most]: [number, number],
  options?: ColumnOptions,
): Column<number | null> {
  const message = `must be a whole number from ${least} to ${most}`;
  return column("integer", z.int(message).min(least, message).max(most, message), names, options);
}

export function percent(
  names: Names,
  [least, most]: [number, number],
  options?: ColumnOptions,
): Column<number | null> {
  const message = `must be a percentage from ${least} to ${most}`;
  const schema = z.number(message).min(least, message).max(most, message);
  return column("number", schema, names, { ...options, unit: "percent" });
}

export function money(names: Names, options?: ColumnOptions): Column<number | null> {
  return amount(names, { ...options, unit: "money" });
}

export function units(names: Names, options?: ColumnOptions): Column<number | null> {
  return amount(names, { ...options, unit: "units" });
}

export function choice<Value extends string>(
  names: Names,
  values: Record<Value, Names>,
  options?: ColumnOptions,
): Column<Value | null> {
  const keys = Object.keys(values) as Value[];
  const schema = z.enum(keys, `must be one of ${keys.join(", ")}`) as z.ZodType<Value>;
  const choices = keys.map((value) => ({ value, ...named(values[value]) }));
  return { ...column("choice", schema, names, options), choices };
}
