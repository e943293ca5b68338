import type { Answers, Question } from "../question.ts";
import { type DateOrder, dateReadings } from "./dates.ts";
import { type DecimalMark, numberReadings } from "./numbers.ts";
import { quote } from "./text.ts";

/** How to read the values that could be read two ways. Null where nothing decides. */
export interface Conventions {
  decimal: DecimalMark | null;
  dates: DateOrder | null;
  /** Whether any date has its month first, without which 03.04.2027 needs no question. */
  monthFirstSeen?: boolean;
}

/** What the unmistakable values of a column, or of a whole file, show about how its author writes. */
export class Evidence {
  private readonly marks = new Set<DecimalMark>();
  private readonly orders = new Set<DateOrder>();

  /** A column's evidence counts for its file too, and falls back on the file's when it has none. */
  constructor(private readonly file?: Evidence) {}

  noteNumber(text: string): void {
    if (!/[.,]/.test(text)) return;
    const readings = numberReadings(text);
    if (!readings || (readings.point !== null && readings.comma !== null)) return;
    for (const evidence of [this, this.file])
      evidence?.marks.add(readings.point === null ? "comma" : "point");
  }

  noteDate(text: string): void {
    if (/^\d{4}/.test(text)) return;
    const readings = dateReadings(text);
    if (!readings || (readings["day-first"] && readings["month-first"])) return;
    for (const evidence of [this, this.file])
      evidence?.orders.add(readings["day-first"] ? "day-first" : "month-first");
  }

  /** A person's answer outranks the evidence. Evidence for both ways decides nothing. */
  conventions(answers: Answers = {}): Conventions {
    const marks = this.marks.size > 0 ? this.marks : (this.file ?? this).marks;
    const orders = this.orders.size > 0 ? this.orders : (this.file ?? this).orders;
    return {
      decimal: answers.decimal ?? sole(marks),
      dates: answers.dates ?? sole(orders),
      monthFirstSeen: orders.has("month-first"),
    };
  }
}

function sole<Value>(values: Set<Value>): Value | null {
  return values.size === 1 ? [...values][0] : null;
}

export type OpenQuestion = Omit<Question, "place">;

export function askDecimalMark(text: string, point: number, comma: number): OpenQuestion {
  return {
    topic: "decimal",
    cause: `${quote(text)} is ambiguous: it could be ${point} or ${comma}, and nothing else shows the decimal mark`,
    choices: [
      { answer: "point", label: describeNumber(point, "point") },
      { answer: "comma", label: describeNumber(comma, "comma") },
    ],
  };
}

function describeNumber(value: number, mark: DecimalMark): string {
  const whole = Math.trunc(value);
  const size =
    Math.abs(value) >= 1000
      ? `${whole}, in the thousands`
      : `between ${whole} and ${whole + Math.sign(value)}`;
  return `${size} (decimal ${mark})`;
}

export function askDateOrder(text: string, dayFirst: string, monthFirst: string): OpenQuestion {
  const [one, other] = [dayFirst, monthFirst].map((day) =>
    new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" }),
  );
  return {
    topic: "dates",
    cause: `${quote(text)} is ambiguous: it could be ${one} or ${other}, and nothing else shows the order of day and month`,
    choices: [
      { answer: "day-first", label: `${one} (day first)` },
      { answer: "month-first", label: `${other} (month first)` },
    ],
  };
}
