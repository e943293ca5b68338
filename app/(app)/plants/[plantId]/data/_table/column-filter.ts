import { readCell } from "@/lib/exchange/values/read-cell.ts";
import { dateOfDay, dayOfDate } from "@/lib/plant/calendar/days.ts";
import type { RowFilter } from "@/lib/plant/rows/list-rows.ts";
import { type Column, isNumeric } from "@/lib/plant/tables/column.ts";

/**
 * A column's filter as typed: `bolt`, `=B-7`, `=` for blanks, and for figures and dates `>100`, `<=2027-03-31` or
 * `10..20`. Anything that does not read as a value is looked for as text.
 */
export function parseFilter(name: string, column: Column, typed: string): RowFilter {
  const text = typed.trim().slice(0, 200);
  const ordered = isNumeric(column) || column.type.startsWith("date") || column.type === "time";
  const valueOf = (part: string): RowFilter["equals"] =>
    part.trim() === ""
      ? undefined
      : (readCell(part, column, { decimal: "point", dates: null }).value ?? undefined);
  const boundOf = (part: string): RowFilter["from"] => valueOf(part) as RowFilter["from"];

  if (text === "=") return { column: name, equals: null };
  const [, operator = "", operand] = /^([<>]=?|=)?(.*)$/s.exec(text)!;
  const ends = text.split("..");
  if (ordered && ends.length === 2) return { column: name, from: boundOf(ends[0]), to: boundOf(ends[1]) };
  if (ordered && /^[<>]/.test(operator)) {
    const direction = operator[0] === ">" ? 1 : -1;
    const bound = operator.length === 2 ? boundOf(operand) : justPast(boundOf(operand), direction);
    return { column: name, [direction === 1 ? "from" : "to"]: bound };
  }
  const equals = operator === "=" || column.type !== "text" ? valueOf(operand) : undefined;
  return equals === undefined ? { column: name, contains: text } : { column: name, equals };
}

/** The server's bounds include their ends. */
function justPast(bound: RowFilter["from"], direction: number): RowFilter["from"] {
  if (typeof bound === "number") return bound + direction * Math.max(1e-9, Math.abs(bound) * 1e-12);
  return bound?.length === 10 ? dateOfDay(dayOfDate(bound) + direction) : bound;
}
