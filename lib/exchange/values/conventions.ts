import type { ColumnType } from "../../plant/tables/column.ts";
import type { Answers, Question } from "../question.ts";
import type { FileCell } from "./cell.ts";
import { type DateOrder, dateReadings } from "./dates.ts";
import { type DecimalMark, numberReadings } from "./numbers.ts";
import { quote } from "./text.ts";
import type { UnitSizes } from "./units.ts";

/** How to read the values that could be read two ways. Null where nothing decides. */
export interface Conventions {
  decimal: DecimalMark | null;
  dates: DateOrder | null;
  /** Whether any date has its month first, without which 03.04.2027 needs no question. */
  monthFirstSeen?: boolean;
  /** Whether the column has times of day. If not, a time of 00:00:00 is only how its dates were exported. */
  timed?: boolean;
  /** What the heading, or a row of units, says the figures are in. */
  unit?: string;
  sizes?: UnitSizes;
}

/** What the unmistakable values of a column, or of a whole file, show about how its author writes. */
export class Evidence {
  private readonly marks = new Set<DecimalMark>();
  private readonly orders = new Set<DateOrder>();
  private timed = false;
  /** How files from the same source were read before, for where this one shows nothing. */
  habits: Pick<Answers, "decimal" | "dates"> = {};
  private readonly datesSeen = new Set<string>();

  /** A column's evidence counts for its file too, and falls back on the file's when it has none. */
  constructor(private readonly file?: Evidence) {}

  note(cell: FileCell | undefined, type: ColumnType): void {
    if (cell === null || cell === undefined) return;
    if (type === "number" || type === "integer") {
      if (typeof cell === "string") this.noteNumber(cell.trim());
    } else if (type === "date" || type === "dateTime") {
      if (typeof cell === "string") this.noteDate(cell.trim());
      else if (typeof cell === "object" && cell.format === "dateTime") this.timed ||= cell.value % 1 !== 0;
    }
  }

  private noteNumber(text: string): void {
    const readings = /[.,]/.test(text) ? numberReadings(text) : null;
    if (!readings || (readings.point !== null && readings.comma !== null)) return;
    for (const evidence of [this, this.file])
      evidence?.marks.add(readings.point === null ? "comma" : "point");
  }

  private noteDate(text: string): void {
    if (this.datesSeen.has(text)) return;
    this.datesSeen.add(text);
    const readings = dateReadings(text);
    // A serial number's time of day shows the decimal mark.
    if (!readings) return this.noteNumber(text);
    this.timed ||= Boolean(readings.seconds);
    if (readings["day-first"] && readings["month-first"]) return;
    for (const evidence of [this, this.file])
      evidence?.orders.add(readings["day-first"] ? "day-first" : "month-first");
  }

  /** A person's answer outranks the evidence. Evidence for both ways decides nothing. */
  conventions(answers: Answers = {}): Conventions {
    const marks = this.marks.size > 0 ? this.marks : (this.file ?? this).marks;
    const orders = this.orders.size > 0 ? this.orders : (this.file ?? this).orders;
    return {
      decimal: answers.decimal ?? sole(marks) ?? this.file?.habits.decimal ?? null,
      dates: answers.dates ?? sole(orders) ?? this.file?.habits.dates ?? null,
      monthFirstSeen: orders.has("month-first"),
      timed: this.timed,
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
  const size = value === whole ? String(whole) : `between ${whole} and ${whole + Math.sign(value)}`;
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
