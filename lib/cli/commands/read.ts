import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { InputError } from "../../engines/input-error.ts";
import { dataWarnings } from "../../exchange/data-warnings.ts";
import { FILE_LIMITS } from "../../exchange/limits.ts";
import { AmbiguityError, type Answers } from "../../exchange/question.ts";
import { readRows, type ReadRowsOptions } from "../../exchange/read-rows.ts";
import { KEYED_FLAGS, type OptionAnswers, SHEET_OPTIONS } from "../../exchange/sheet-options.ts";
import { type SheetAnswers, type SheetQuestion, singleAnswers } from "../../exchange/sheet-question.ts";
import { matchTable } from "../../exchange/tables/match-names.ts";
import { COLUMN_FORMS } from "../../exchange/vocabulary/column-forms.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import { fileFault } from "../document-files.ts";

type Pairs = [subject: string, value: string][];

export interface ReadFlags extends Answers, OptionAnswers {
  sheet?: string;
  header?: string;
  map?: Pairs;
  set?: Pairs;
  word?: Pairs;
  unit?: Pairs;
  size?: Pairs;
  skip?: Pairs;
  only?: Pairs;
}

export async function readFile(tableName: string, file: string, flags: ReadFlags): Promise<void> {
  const table = matchTable(tableName);
  if (!table)
    throw InputError.at("", `there is no table "${tableName}"; the tables are ${TABLE_NAMES.join(", ")}`);
  const rows = await readFileRows(table, file, flags);
  for (const { message } of dataWarnings({ imported: { [table]: rows } })) console.error(`Check: ${message}`);
  printRows(rows);
}

/** A JSON array, with a row on each line. */
export function printRows(rows: readonly object[]): void {
  console.log(rows.length === 0 ? "[]" : `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]`);
}

/** The rows that an import would take from a file. Prints the reader's notes on standard error. */
export async function readFileRows(table: TableName, file: string, flags: ReadFlags): Promise<Cells[]> {
  const options = optionsOf(flags);
  requireColumns(table, "--map", Object.values(options.mapping ?? {}), COLUMN_FORMS[table]);
  requireColumns(table, "--set", Object.keys(options.set ?? {}));
  // One byte past the limit is enough to be refused, however large the file or endless the pipe.
  const content = await buffer(
    createReadStream(file, { end: FILE_LIMITS.bytes, highWaterMark: 2 ** 20 }),
  ).catch((error: unknown) => {
    throw fileFault(file, "read", error);
  });
  try {
    const { rows, notes, assumed } = await readRows({ table, content, ...options });
    const doubts = assumed.flatMap((question) => [
      `In ${question.place}, ${question.cause}.`,
      ...adviceOn(question),
    ]);
    for (const note of [...notes, ...doubts]) console.error(note);
    return rows;
  } catch (error) {
    if (error instanceof InputError) {
      error.message = `cannot import ${file}:\n${[error.message, ...flagAdvice(error)].join("\n").replace(/^/gm, "  ")}`;
    }
    throw error;
  }
}

function optionsOf(flags: ReadFlags): Omit<ReadRowsOptions, "table" | "content"> {
  const { decimal, dates, year, totals, encoding, sheet, header, skip = [] } = flags;
  const keyed = <Value>(pairs: Pairs = [], read: (value: string) => Value): Record<string, Value> =>
    Object.fromEntries(pairs.map(([subject, value]) => [subject, read(value)]));
  const skipped = (heading: string): string[] =>
    skip.filter(([key]) => key === heading).map(([, value]) => value);
  return {
    answers: { decimal, dates, year, totals, encoding },
    sheet,
    header: header === undefined ? undefined : Number(header),
    mapping: keyed(flags.map, (column) => column || null),
    set: keyed(flags.set, String),
    words: keyed(flags.word, String),
    units: keyed(flags.unit, String),
    sizes: keyed(flags.size, Number),
    only: keyed(flags.only, String),
    skip: Object.fromEntries(skip.map(([heading]) => [heading, skipped(heading)])),
    ...Object.fromEntries(Object.entries(flags).filter(([name]) => Object.hasOwn(SHEET_OPTIONS, name))),
  };
}

function requireColumns(table: TableName, flag: string, names: (string | null)[], forms = {}): void {
  const columns = Object.keys({ ...TABLES[table].columns, ...forms });
  const unknown = names.find((column) => column !== null && !columns.includes(column));
  if (unknown)
    throw InputError.at(flag, `${table} has no column "${unknown}"; its columns are ${columns.join(", ")}`);
}

function flagAdvice(error: InputError): string[] {
  if (!(error instanceof AmbiguityError)) return [];
  return [
    ...error.questions.flatMap(({ topic, choices }) =>
      choices.map(({ answer, label }) => `Add --${topic} ${answer} for ${label}`),
    ),
    ...error.sheetQuestions.flatMap(adviceOn),
  ];
}

function adviceOn({ topic, title, choices, entry }: SheetQuestion): string[] {
  const typed = entry && { label: entry.label, answers: { [entry.topic]: { [entry.subject]: "VALUE" } } };
  const offered = [...choices, ...(typed ? [typed] : [])];
  const lines = offered.map(({ label, answers }) => `  ${flagsFor(answers as SheetAnswers)}  (${label})`);
  return [
    title,
    ...lines,
    ...(topic === "mapping" && choices.length === 0 ? ["  --map HEADING=COLUMN"] : []),
  ];
}

function flagsFor(answers: SheetAnswers): string {
  const quoted = (text: string): string =>
    /^[\w=.:/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  return singleAnswers(answers)
    .map(({ topic, subject, value }) =>
      subject === undefined
        ? `--${topic} ${value}`
        : `--${KEYED_FLAGS[topic as keyof typeof KEYED_FLAGS]} ${quoted(`${subject}=${value ?? ""}`)}`,
    )
    .join(" ");
}
