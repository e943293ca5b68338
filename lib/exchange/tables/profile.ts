// What a sample of a column's cells looks like.
import type { SheetRow } from "../files/sheet.ts";
import { dateReadings, lacksYear, readPeriod, readSerial, readTime } from "../values/dates.ts";
import { numberReadings } from "../values/numbers.ts";
import { cellText } from "../values/read-cell.ts";
import { NO_DATE, NONE_WORD, NULL_WORD } from "../vocabulary/cell-words.ts";

/** The shares are of the different values, from 0 to 1. */
export interface Profile {
  /** Row by row, blanks included. */
  cells: string[];
  /** The different ones that are not blank. */
  values: string[];
  /** Plain numbers. */
  numbers: number;
  /** Numbers with or without a unit, and lengths of time. */
  figures: number;
  wholes: number;
  dates: number;
  /** Dates, and months or weeks with no year. */
  periods: number;
  /** Numbers that could be a spreadsheet's dates. */
  serials: number;
  times: number;
  /** Letters and digits with no spaces, as codes are and names are not. */
  codes: number;
  /** Whether it counts 1, 2, 3 or 10, 20, 30, as rows and lines do. */
  counts: boolean;
}

const ROWS_SAMPLED = 100;
const VALUES_JUDGED = 60;

const profiles = new WeakMap<SheetRow, Profile[]>();

/** Of the first rows, and of as many spread over the rest. Each table that is tried for a sheet reuses them. */
export function profilesOf(header: SheetRow, body: SheetRow[]): Profile[] {
  if (!profiles.has(header)) {
    const stride = Math.max(1, Math.floor(body.length / ROWS_SAMPLED));
    const sample = body.filter((_, at) => at < ROWS_SAMPLED || at % stride === 0);
    const width = Math.max(header.cells.length, ...sample.map(({ cells }) => cells.length));
    const columns = Array.from({ length: width }, (_, index) => {
      const heading = cellText(header.cells[index]);
      const texts = sample.map(({ cells }) => cellText(cells[index]));
      return profileOf(texts.map((text) => (text === heading || isNothing(text) ? "" : text)));
    });
    profiles.set(header, columns);
  }
  return profiles.get(header)!;
}

function isNothing(text: string): boolean {
  return (
    NULL_WORD.test(text) ||
    (NONE_WORD.test(text) && !/^f/i.test(text)) ||
    (text.length > 4 && NO_DATE.test(text) && !/^0*\.0+$/.test(text))
  );
}

export function profileOf(cells: string[]): Profile {
  const values = [...new Set(cells.filter(Boolean))];
  const judged = values.slice(0, VALUES_JUDGED);
  const share = (test: (text: string) => unknown): number =>
    judged.filter(test).length / Math.max(1, judged.length);
  const wholes = share((text) => /^\d+(?:[.,]0)?$/.test(text));
  const sorted = wholes === 1 ? judged.map(Number).sort((a, b) => a - b) : [];
  return {
    cells,
    values,
    numbers: share((text) => numberReadings(text)?.unit === ""),
    figures: share((text) => numberReadings(text) ?? /^\d+[:h]\d\d/.test(text)),
    wholes,
    dates: share((text) => dateReadings(text) ?? readPeriod(text)),
    periods: share(isPeriodText),
    serials: share((text) => /^\d{5}(?:[.,]\d+)?$/.test(text) && readSerial(parseInt(text))),
    times: share((text) => readTime(text) !== null),
    codes: share((text) => /^(?=.*\d)(?=.*\p{L})\S+$/u.test(text)),
    counts: [1, 10].some(
      (step) => sorted.length > 0 && sorted.every((value, at) => value === (at + 1) * step),
    ),
  };
}

/** A day, a week or a month. */
export function isPeriodText(text: string): boolean {
  return lacksYear(text) || Boolean(dateReadings(text) ?? readPeriod(text));
}
