import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import { requireWithinLimit, type Sheet, type SheetRow } from "../files/sheet.ts";
import { forEachPaced } from "../pace.ts";
import type { Answers, Question } from "../question.ts";
import { type FileCell, isBlank } from "../values/cell.ts";
import { Evidence } from "../values/conventions.ts";
import { dateReadings, readPeriod } from "../values/dates.ts";
import { numberReadings } from "../values/numbers.ts";
import { type CellReader, cellText, columnReader } from "../values/read-cell.ts";
import { addYears } from "./add-years.ts";
import { assumptions } from "./assumptions.ts";
import { keyTextOf } from "./complete-row.ts";
import { keepDataRows } from "./data-rows.ts";
import { type ColumnMapping, findLayout, type Layout } from "./find-layout.ts";
import type { FileColumn } from "./match-columns.ts";
import { mendRows } from "./mend-rows.ts";
import { allowingNegativeStock, oweNegativeStock } from "./negative-stock.ts";
import { describePlace, type ReadRow, type TableReading } from "./reading.ts";
import { sumSplitForecast } from "./split-forecast.ts";

export interface TableSource {
  sheet: Sheet;
  table: TableName;
  mapping?: ColumnMapping;
}

interface Survey extends TableSource {
  layout: Layout;
  /** By column of the table. */
  evidence: Map<string, Evidence>;
  notes: string[];
  /** What must be answered before any row is worth reading. */
  question?: Question;
}

const SAMPLES = 3;

/** Reads the sheets of one file. All are surveyed first, because a cell in one can settle a doubt in another. */
export async function readTables(
  sources: TableSource[],
  answers: Answers = {},
  file: Evidence = new Evidence(),
): Promise<TableReading[]> {
  const surveys: Survey[] = [];
  for (const source of sources) surveys.push(await survey(source, answers, file));
  const readings: TableReading[] = [];
  for (const surveyed of surveys) readings.push(await readTable(surveyed, answers));
  return readings;
}

async function survey(source: TableSource, answers: Answers, file: Evidence): Promise<Survey> {
  const declared = TABLES[source.table].columns;
  const layout = findLayout(source.sheet, source.table, source.mapping);
  const evidence = new Map(Object.keys(declared).map((name) => [name, new Evidence(file)]));
  const { notes, question: doubt } = await keepDataRows(source, layout, answers.totals);
  const data = layout.body;
  notes.push(...assumptions(source.table, layout));
  const question =
    doubt ?? (source.table === "demand" ? addYears(source.sheet, layout, notes, answers.year) : undefined);

  const mapped = layout.columns.filter(({ column }) => column !== null);
  await forEachPaced(data, ({ cells }) => {
    for (const { index, column } of mapped) evidence.get(column!)!.note(cells[index], declared[column!].type);
  });
  for (const { index, column, across } of layout.columns) {
    if (across) evidence.get(across)!.note(layout.header.cells[index], declared[across].type);
    if (column === null)
      surveyUnknownColumn(
        data.slice(0, 200).map(({ cells }) => cells[index]),
        file,
      );
  }
  return { ...source, layout, evidence, notes, question };
}

/** A column that we do not know still shows its author's habits, if it is all figures or all dates. */
function surveyUnknownColumn(cells: FileCell[], file: Evidence): void {
  const texts = cells.filter((cell) => typeof cell === "string" && !isBlank(cell)).map(cellText);
  const type = texts.every(dateReadings)
    ? "date"
    : texts.every((text) => numberReadings(text)?.unit === "")
      ? "number"
      : "text";
  for (const text of texts) file.note(text, type);
}

async function readTable(
  { sheet, table, layout, evidence, notes, question: unanswered }: Survey,
  answers: Answers,
): Promise<TableReading> {
  const { header, body, columns } = layout;
  const reading: TableReading = {
    table,
    sheet: sheet.name,
    headerRow: header.number,
    columns: columns
      .map((column) => ({ ...column, samples: samplesOf(body, column) }))
      .filter(({ heading, column, samples }) => heading || column || samples.length > 0),
    faults: [...layout.faults],
    questions: unanswered ? [unanswered] : [],
    notes,
    rows: [],
  };
  if (reading.faults.length > 0 || unanswered) return reading;

  const readerOf = (name: string | null | undefined, unit?: string): CellReader | undefined =>
    name
      ? columnReader(allowingNegativeStock(table, name), {
          ...evidence.get(name)!.conventions(answers),
          unit,
        })
      : undefined;
  const readers = columns.map(({ column, unit }) => readerOf(column, unit));
  const headingReader = readerOf(columns.find(({ across }) => across)?.across);
  const fractions = new Set(columns.filter((column) => holdsFractions(table, column, body)));
  const take = (row: ReadRow, cell: FileCell, from: FileColumn, name: string, number: number): void => {
    const { value, fault, question } = (name === from.column ? readers[from.index] : headingReader)!(cell);
    if (question && !reading.questions.some(({ topic }) => topic === question.topic)) {
      reading.questions.push({ ...question, place: describePlace(sheet.name, number, from) });
    }
    if (fault !== undefined)
      row.faults.push({ column: name, text: cellText(cell).slice(0, 40), message: fault });
    else if (value && fractions.has(from))
      row.faults.push({ column: name, message: fractionFault(Number(value)) });
    else row.values[name] = value;
    const period = table === "demand" && name === "date" && typeof cell === "string" && readPeriod(cell);
    if (period) row.values.covers ??= period.covers;
  };

  // The period comes last, so that what it covers is not overwritten by a blank.
  const plain = columns
    .filter(({ column, across }) => column && !across)
    .sort((a, b) => Number(a.column === "date") - Number(b.column === "date"));
  const crossed = columns.filter(({ across }) => across);
  const ordered = columns.find(({ form }) => form === "ordered");
  const orderedReader = ordered && readerOf("quantity");
  const keep = (row: ReadRow): void => requireWithinLimit(reading.rows.push(row), "rows");
  await forEachPaced(body, (line) => {
    const row: ReadRow = { number: line.number, values: {}, faults: [] };
    if (overflows(line, layout, sheet)) row.faults.push({ message: overflowFault(sheet) });
    for (const from of plain) take(row, line.cells[from.index], from, from.column!, line.number);
    if (ordered && !isBlank(line.cells[ordered.index]))
      row.ordered = orderedReader!(line.cells[ordered.index]).value as number | undefined;
    if (crossed.length === 0) keep(row);
    for (const source of crossed) {
      const cell = line.cells[source.index];
      if (/^[-–—xX]?$/.test(cellText(cell))) continue;
      const crossing = { ...row, source, values: { ...row.values }, faults: [...row.faults] };
      take(crossing, header.cells[source.index], source, source.across!, header.number);
      take(crossing, cell, source, source.column!, line.number);
      keep(crossing);
    }
  });
  if (crossed.length === 0) mendRows(reading, layout);
  oweNegativeStock(reading);
  if (table === "demand") sumSplitForecast(reading, layout);
  await rejectRepeats(reading);
  return reading;
}

function rejectRepeats({ table, rows }: TableReading): Promise<void> {
  const firstWithKey = new Map<string, number>();
  return forEachPaced(rows, (row) => {
    if (row.faults.some(({ column }) => !column || TABLES[table].key.includes(column))) return;
    const key = keyTextOf(table, row.values);
    const earlier = firstWithKey.get(key);
    if (earlier === undefined) firstWithKey.set(key, row.number);
    else row.faults.push({ message: repeatFault(table, earlier) });
  });
}

function samplesOf(body: SheetRow[], { index }: FileColumn): string[] {
  const texts = body.slice(0, 100).map(({ cells }) => cellText(cells[index]).slice(0, 40));
  return [...new Set(texts.filter(Boolean))].slice(0, SAMPLES);
}

/** A comma inside an unquoted number or name pushes the rest of a CSV row one field to the right. */
function overflows({ cells }: SheetRow, { header, body }: Layout, { separator }: Sheet): boolean {
  if (separator === undefined) return false;
  const named = header.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  if (cells.length > header.cells.length && !cells.slice(named).every(isBlank)) return true;
  if (separator !== "," || cells.length <= header.cells.length) return false;
  const splitNumber = cells.some(
    (cell, at) => /^\d+$/.test(String(cell)) && /^\d+$/.test(String(cells[at + 1])),
  );
  return splitNumber && [body[0], body.at(-1)!].some((other) => other.cells.length < cells.length);
}

function overflowFault({ separator }: Sheet): string {
  const advice = separator === "," ? "; put quotation marks around a number or a name that has a comma" : "";
  return `the row has more cells than the header${advice}`;
}

/** Percentages that never pass 1 and carry no sign may well be shares, where 0.85 means 85%. */
function holdsFractions(table: TableName, { column, index, unit }: FileColumn, body: SheetRow[]): boolean {
  if (!column || TABLES[table].columns[column].unit !== "percent" || unit === "%") return false;
  return body.every(({ cells }) => /^(?:0?[.,]\d+|[01](?:[.,]0+)?|-?)$/.test(cellText(cells[index])));
}

function fractionFault(value: number): string {
  return `${value} is ambiguous: it could be ${Math.round(value * 1e4) / 100}% or ${value}%; write it with a percent sign`;
}

function repeatFault(table: TableName, earlier: number): string {
  const labels = TABLES[table].key.map((name) => TABLES[table].columns[name].label);
  return `row ${earlier} has the same ${new Intl.ListFormat("en-GB").format(labels)}`;
}
