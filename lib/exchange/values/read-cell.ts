// Gives a cell the meaning of its column. Files, pasted ranges and typed text all come through here.
import type { Cell, Column } from "../../plant/tables/column.ts";
import { parseCell } from "../../plant/tables/parse-row.ts";
import type { FileCell, FormattedNumber } from "./cell.ts";
import { askDateOrder, askDecimalMark, type Conventions, type OpenQuestion } from "./conventions.ts";
import { clockText, dateReadings, readPeriod, readSerial, readTime } from "./dates.ts";
import { numberReadings, withoutNoise } from "./numbers.ts";
import { cleanText, foldName, quote } from "./text.ts";
import { convertUnit, PER, secondsIn, type UnknownUnit } from "./units.ts";

export type CellReading =
  | { value: Cell; fault?: undefined; question?: undefined; unknown?: undefined }
  /** `unknown` is what a person could explain: the cell's word, or the size of its unit. */
  | { value?: undefined; fault: string; question?: OpenQuestion; unknown?: "word" | UnknownUnit };

export type CellReader = (cell: FileCell | undefined) => CellReading;

type Filled = string | number | boolean | FormattedNumber;

const SPREADSHEET_ERROR = /^#(N\/[AD]|REF!|VAL(UE|OR)!|DIV\/0!|N[AO]ME\?|N[UÚ]M!|NUL[LO]!|SPILL!|#{3,})$/;
const YES = new Set(["yes", "y", "true", "1", "x", "sim", "s", "verdadeiro", "v"]);
const NO = new Set(["no", "n", "false", "0", "nao", "falso", "f"]);

/** The value in its stored form, checked against the column's own rules. */
export function readCell(cell: FileCell | undefined, column: Column, conventions: Conventions): CellReading {
  const reading = interpret(typeof cell === "string" ? cleanText(cell) : (cell ?? ""), column, conventions);
  if (reading.fault !== undefined) return reading;
  const { value, message } = parseCell(column, reading.value);
  if (message === undefined) return { value };
  // ERP systems write 0 for a lot size or a rate that was never set.
  if (reading.value === 0 && column.unit?.startsWith("units") && column.default === null)
    return { value: null };
  return { fault: `${reading.value === null ? column.label : quote(cellText(cell))} ${message}` };
}

/** A cell much as a spreadsheet shows it. */
export function cellText(cell: FileCell | undefined): string {
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "number") return String(Number.isInteger(cell) ? cell : withoutNoise(cell));
  if (typeof cell !== "object") return cleanText(String(cell));
  if (cell.format === "error") return "#ERROR";
  if (cell.format === "padded") return String(cell.value).padStart(cell.digits, "0");
  if (cell.format === "percent") return `${withoutNoise(cell.value * 100)}%`;
  if (cell.format === "time") return clockText(Math.round(cell.value * 86_400));
  return readSerial(cell.value)?.day ?? String(cell.value);
}

function interpret(cell: Exclude<FileCell, null>, column: Column, conventions: Conventions): CellReading {
  if (cell === "" || (column.type !== "text" && typeof cell === "string" && /^[-–—]$/.test(cell)))
    return { value: null };
  if (typeof cell === "object" && cell.format === "error") return { fault: cell.cause };
  if (typeof cell === "string" && SPREADSHEET_ERROR.test(cell)) {
    return { fault: `the cell holds the spreadsheet error ${cell}` };
  }
  switch (column.type) {
    case "text":
      return readText(cell, column);
    case "number":
    case "integer":
      return readNumber(cell, column, conventions);
    case "date":
    case "dateTime":
      return readMoment(cell, column, conventions);
    case "time":
      return readTimeOfDay(cell);
    case "boolean":
      return readFlag(cell);
    case "choice":
      return readChoice(cell, column);
  }
}

function isNot(cell: Filled, what: string): CellReading {
  return { fault: `${quote(cellText(cell))} is not ${what}` };
}

function isUnknownWord(cell: Filled, what: string): CellReading {
  return { fault: isNot(cell, what).fault!, unknown: "word" };
}

function ask(question: OpenQuestion): CellReading {
  return { fault: question.cause, question };
}

function readText(cell: Filled, column: Column): CellReading {
  const text = typeof cell === "string" ? cell : cellText(cell);
  // A code is one line, whatever its cell's wrapping.
  const value =
    /[\t\n]/.test(text) && !column.schema.safeParse(text).success ? text.replace(/\s+/g, " ") : text;
  if (!column.required && !column.references) return { value };
  const advice = "format the column as text and enter the code again";
  if (typeof cell === "object" && cell.format.startsWith("date")) {
    return { fault: `the spreadsheet turned this code into the date ${value}; ${advice}` };
  }
  const shortened = typeof cell === "number" ? Math.abs(cell) >= 1e15 : /^\d[.,]\d+E\+\d\d$/.test(value);
  return shortened
    ? { fault: `the spreadsheet dropped digits of the code ${quote(value)}; ${advice}` }
    : { value };
}

function readNumber(cell: Filled, column: Column, { decimal, unit = "", sizes }: Conventions): CellReading {
  const inUnit = (value: number, written: string): CellReading => {
    const factor = written === "" ? 1 : convertUnit(written, column.unit, sizes);
    if (typeof factor === "number") return { value: factor === 1 ? value : withoutNoise(value * factor) };
    return {
      fault: `${quote(cellText(cell))} is in ${quote(written)}, which is not a unit of ${column.label}`,
      unknown: factor,
    };
  };
  if (typeof cell === "number") return inUnit(cell, unit);
  if (typeof cell === "boolean") return isNot(cell, "a number");
  if (typeof cell === "object") {
    if (cell.format === "padded") return inUnit(cell.value, unit);
    if (cell.format === "percent") return inUnit(withoutNoise(cell.value * 100), "%");
    if (cell.format === "time" && secondsIn(column.unit))
      return inUnit(Math.round(cell.value * 864e5) / 1000, "s");
    return { fault: `${quote(cellText(cell))} is formatted as a date or a time, and a number is needed` };
  }

  const span = secondsIn(column.unit) && /^(\d+)([:h])([0-5]\d)(?::([0-5]\d))?$/.exec(cell);
  if (span) {
    const [, hours, mark, minutes, seconds] = span;
    if (column.unit === "minutes" && mark === ":" && !seconds) {
      return {
        fault: `${quote(cell)} could be hours and minutes, or minutes and seconds; write it in minutes`,
      };
    }
    return inUnit(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds ?? 0), "s");
  }
  const readings = numberReadings(cell);
  if (!readings || (column.words && readings.unit)) return readWord(cell, column);
  const { point, comma } = readings;
  const twoWays = point !== null && comma !== null && point !== comma;
  if (twoWays && !decimal) return ask(askDecimalMark(cell, point, comma));
  return inUnit(
    (twoWays && decimal === "comma" ? comma : (point ?? comma))!,
    // "90 s" under "Time per 100" is for 100 too.
    readings.percent
      ? "%"
      : readings.unit + (unit.startsWith("/") && !PER.test(readings.unit) ? unit : "") || unit,
  );
}

function readWord(text: string, { words }: Column): CellReading {
  if (!words) return isNot(text, "a number");
  const found = Object.entries(words).find(([names]) =>
    names.split("|").map(foldName).includes(foldName(text)),
  );
  return found ? { value: found[1] } : isUnknownWord(text, "a number");
}

function readMoment(cell: Filled, column: Column, conventions: Conventions): CellReading {
  const moment = (day: string, seconds: number | null, offset = ""): CellReading => {
    // A date alone stands for the end of its day, which is what 24:00 says.
    if (column.type === "date" || seconds === null || seconds === 86_400) return { value: day };
    return { value: `${day}T${clockText(seconds)}${offset}` };
  };
  const fromSerial = (serial: number | null | undefined, showsTime = false): CellReading => {
    const read = readSerial(serial ?? NaN);
    if (read) return moment(read.day, read.seconds ?? (showsTime && conventions.timed ? 0 : null));
    return isNot(cell, "a date such as 2027-03-31 or 31/03/2027");
  };
  if (typeof cell === "object") return fromSerial(cell.value, cell.format === "dateTime");

  const text = String(cell);
  const readings = dateReadings(text);
  if (!readings) {
    const period = column.type === "date" ? readPeriod(text) : null;
    if (period) return { value: period.start };
    return fromSerial(/^\d{5}([.,]\d+)?$/.test(text) ? Number(text.replace(",", ".")) : null);
  }
  const { "day-first": dayFirst, "month-first": monthFirst, seconds, offset, dotted } = readings;
  const order = conventions.dates ?? (dotted && !conventions.monthFirstSeen ? "day-first" : null);
  const twoWays = dayFirst !== null && monthFirst !== null && dayFirst !== monthFirst;
  if (twoWays && !order) return ask(askDateOrder(text, dayFirst, monthFirst));
  const padding = !conventions.timed && !offset && /:00:00/.test(text) && seconds === 0;
  return moment(
    (twoWays && order === "month-first" ? monthFirst : (dayFirst ?? monthFirst))!,
    padding ? null : seconds,
    offset,
  );
}

function readTimeOfDay(cell: Filled): CellReading {
  const text = cellText(cell);
  let seconds = readTime(/^\d{1,2}$/.test(text) ? `${text}h` : text.replace(/^(\d{1,2})(\d\d)$/, "$1:$2"));
  if (typeof cell === "object" && cell.format !== "padded") {
    seconds = Math.round((cell.value === 1 ? 1 : cell.value % 1) * 1440) * 60;
  } else if (/^0[.,]\d+$/.test(text)) {
    // A time that lost its format is a fraction of the day.
    seconds = Math.round(Number(text.replace(",", ".")) * 1440) * 60;
  }
  return seconds === null ? isNot(cell, "a time of day such as 08:00") : { value: clockText(seconds) };
}

function readFlag(cell: Filled): CellReading {
  const word = foldName(cellText(cell));
  return YES.has(word) || NO.has(word) ? { value: YES.has(word) } : isUnknownWord(cell, "yes or no");
}

const choicesByName = new WeakMap<Column, Map<string, string>>();

function readChoice(cell: Filled, column: Column): CellReading {
  const { choices = [] } = column;
  let byName = choicesByName.get(column);
  if (!byName) {
    const names = choices.flatMap(({ value, label, portuguese, aliases }) =>
      [...aliases, portuguese, label, value].map((name) => [foldName(name), value] as const),
    );
    choicesByName.set(column, (byName = new Map(names)));
  }
  const value = byName.get(foldName(cellText(cell)));
  return value ? { value } : isUnknownWord(cell, `one of ${choices.map(({ label }) => label).join(", ")}`);
}
