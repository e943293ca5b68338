// Turns a sheet's lines into rows, cell by cell. A line of a cross table gives a row for each of its figures.
import { TABLES } from "../../plant/tables/tables.ts";
import { requireWithinLimit, type SheetRow } from "../files/sheet.ts";
import { forEachPaced } from "../pace.ts";
import type { Answers, Question } from "../question.ts";
import { allowingNegativeStock } from "../rows/negative-stock.ts";
import type { FileCell } from "../values/cell.ts";
import type { Evidence } from "../values/conventions.ts";
import { readPeriod } from "../values/dates.ts";
import { type CellReader, cellText } from "../values/read-cell.ts";
import { cellReader } from "./cell-readers.ts";
import type { MatchedColumn } from "./match-columns.ts";
import { targetsOf } from "./known-names.ts";
import { describePlace } from "./reading.ts";
import type { SheetContext, SheetLine } from "./sheet-context.ts";

interface ReadCellsOptions {
  evidence: Map<string, Evidence>;
  overflowing: Set<SheetRow>;
  answers: Answers;
}

interface Field {
  from: MatchedColumn;
  name: string;
  isForm: boolean;
  read: CellReader;
}

/** The forms whose figures the rows need. The others are read as text where they are used. */
const FIGURE_FORMS = ["outstanding", "base", "packSize", "goodShare"];
/** A default of 1 is for files that do without the column. Among filled cells, a blank is an oversight. */
const NO_GAPS: Record<string, string> = { orders: "quantity", components: "quantity", routings: "step" };

/** Fills in the context's rows, and gives what the cells leave open about the file as a whole. */
export async function readCells(context: SheetContext, options: ReadCellsOptions): Promise<Question[]> {
  const { table, layout, source } = context;
  const questions: Question[] = [];
  const fieldOf = (from: MatchedColumn, name: string, unit?: string): Field => {
    const target = targetsOf(table).find((each) => each.name === name)!;
    const column = target.isForm ? target.column : allowingNegativeStock(table, name);
    const conventions = {
      ...options.evidence.get(name)!.conventions(options.answers),
      unit,
      sizes: context.answers.sizes,
    };
    const read = cellReader({ context, from, target: { ...target, column } }, conventions);
    return { from, name, isForm: target.isForm, read };
  };
  const take = (
    row: SheetLine,
    cell: FileCell,
    { from, name, isForm, read }: Field,
    number: number,
  ): void => {
    const { value, fault, question } = read(cell);
    if (question && !questions.some(({ topic }) => topic === question.topic))
      questions.push({ ...question, place: describePlace(source.sheet.name, number, from) });
    if (fault !== undefined)
      row.faults.push({ column: name, text: cellText(cell).slice(0, 40), message: fault });
    else if (!isForm) row.values[name] = value;
    else if (typeof value === "number") (row.parts ??= {})[name] = value;
    const period = table === "demand" && name === "date" && typeof cell === "string" && readPeriod(cell);
    if (period) row.values.covers ??= period.covers;
  };

  // The period comes last, so that what it covers is not overwritten by a blank.
  const plain = layout.columns
    .filter(({ column, form, across }) => !across && (column || FIGURE_FORMS.includes(form ?? "")))
    .sort((a, b) => Number(a.column === "date") - Number(b.column === "date"))
    .map((from) => fieldOf(from, from.column ?? from.form!, from.unit));
  const crossed = layout.columns
    .filter(({ across }) => across)
    .map((from) => ({
      heading: fieldOf(from, from.across!),
      figure: fieldOf(from, from.column!, from.unit),
    }));
  const keep = (row: SheetLine): void => requireWithinLimit(context.rows.push(row), "rows");
  await forEachPaced(layout.body, (line) => {
    const row: SheetLine = { number: line.number, line, values: {}, faults: [] };
    if (options.overflowing.has(line)) row.faults.push({ message: overflowFault(source.sheet.separator) });
    for (const field of plain) take(row, line.cells[field.from.index], field, line.number);
    if (crossed.length === 0) keep(row);
    for (const { heading, figure } of crossed) {
      const { from } = figure;
      if (/^(?:[-–—xX]?|NULL|NaN|nan|N\/?A)$/.test(cellText(line.cells[from.index]))) continue;
      const crossing = { ...row, source: from, values: { ...row.values }, faults: [...row.faults] };
      take(crossing, layout.header.cells[from.index], heading, layout.header.number);
      take(crossing, line.cells[from.index], figure, line.number);
      keep(crossing);
    }
  });
  rejectGaps(context);
  return questions;
}

function rejectGaps(context: SheetContext): void {
  const { table, rows } = context;
  const outstanding = context.column("outstanding");
  const from = outstanding?.standsFor ? outstanding : context.column(NO_GAPS[table] ?? "");
  const gaps = from
    ? rows.filter(({ line }) => /^(?:[-–—]?|null|nan|n\/a)$/i.test(context.textAt(line, from)))
    : [];
  if (gaps.length === rows.length) return;
  for (const { values, faults } of gaps) {
    const name = from!.standsFor ?? NO_GAPS[table];
    delete values[name];
    faults.push({
      column: name,
      message: `${TABLES[table].columns[name].label} is blank, unlike in other rows`,
    });
  }
}

function overflowFault(separator: string | undefined): string {
  const advice = separator === "," ? "; put quotation marks around a number or a name that has a comma" : "";
  return `the row has more cells than the header${advice}`;
}
