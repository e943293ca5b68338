// Reads sheets as tables. First the rows that hold data are found and completed, then their cells are read, and then
// the rows are seen whole and beside each other.
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Sheet, SheetRow } from "../files/sheet.ts";
import { forEachPaced } from "../pace.ts";
import type { Answers, Question } from "../question.ts";
import { addYears } from "../rows/add-years.ts";
import { noteAssumptions } from "../rows/assumptions.ts";
import { type BillTree, findParents, undoExplosion } from "../rows/bill-levels.ts";
import { fillContinuations } from "../rows/continuations.ts";
import { keepDataRows } from "../rows/data-rows.ts";
import { joinTimes } from "../rows/join-times.ts";
import { oweNegativeStock } from "../rows/negative-stock.ts";
import { readOrderLines } from "../rows/order-lines.ts";
import { settleRepeats } from "../rows/repeats.ts";
import { readRouteSteps } from "../rows/route-steps.ts";
import { convertRowUnits } from "../rows/row-units.ts";
import { selectRows } from "../rows/select-rows.ts";
import { findBreaks } from "../rows/shift-breaks.ts";
import { type FileCell, isBlank } from "../values/cell.ts";
import { Evidence } from "../values/conventions.ts";
import { dateReadings } from "../values/dates.ts";
import { numberReadings } from "../values/numbers.ts";
import { cellText } from "../values/read-cell.ts";
import { isPhantomWord } from "../vocabulary/cell-words.ts";
import { askAboutColumns } from "./column-questions.ts";
import { findLayout, type Layout, SERIES_TABLES } from "./find-layout.ts";
import { targetsOf } from "./known-names.ts";
import { readCells } from "./read-cells.ts";
import type { TableReading } from "./reading.ts";
import { SheetContext, type SheetSource } from "./sheet-context.ts";
import { askAboutUnits } from "./unit-questions.ts";

interface Survey {
  context: SheetContext;
  /** As the file has them, before any were added or replaced. */
  columns: TableReading["columns"];
  /** By column or form. */
  evidence: Map<string, Evidence>;
  overflowing: Set<SheetRow>;
  tree?: BillTree;
  /** What must be answered for the whole file before any row is worth reading. */
  question?: Question;
}

const SAMPLES = 3;
const VALUES_OFFERED = 20;

/** What each table's rows need once their cells are read. */
const ROW_STEPS: Partial<Record<TableName, (context: SheetContext) => void>> = {
  orders: readOrderLines,
  purchaseOrders: readOrderLines,
  routings: readRouteSteps,
  shifts: findBreaks,
};

/** Reads the sheets of one file. All are surveyed first, because a cell in one can settle a doubt in another. */
export async function readTables(
  sources: SheetSource[],
  answers: Answers = {},
  file: Evidence = new Evidence(),
): Promise<TableReading[]> {
  const surveys: Survey[] = [];
  for (const source of sources) surveys.push(await survey(source, answers, file));
  const readings: TableReading[] = [];
  for (const surveyed of surveys) readings.push(await readTable(surveyed, answers));
  return readings;
}

async function survey(source: SheetSource, answers: Answers, file: Evidence): Promise<Survey> {
  const { sheet, table } = source;
  const layout = findLayout(sheet, table, source);
  const context = new SheetContext(source, layout);
  const doubt = await keepDataRows(context, answers.totals);
  const overflowing = new Set(layout.body.filter((row) => overflows(row, layout, sheet)));
  const columns = describeColumns(layout);
  fillContinuations(context);
  // A row that is left out must still be the parent of those below it.
  const tree = table === "components" ? findParents(context) : undefined;
  selectRows(context);
  for (const [name, value] of Object.entries(source.answers.set ?? {})) {
    if (value !== "" && Object.hasOwn(TABLES[table].columns, name) && !(tree && name === "product"))
      context.addColumn(name, () => value);
  }
  // What is outstanding is all that is known of an order, where the sheet does not say what was ordered.
  const outstanding = context.settles("quantity") ? undefined : context.column("outstanding");
  if (outstanding) outstanding.standsFor = "quantity";
  askAboutColumns(context);
  askAboutUnits(context);
  noteAssumptions(context);
  const question = doubt ?? (SERIES_TABLES.includes(table) ? addYears(context, answers.year) : undefined);
  return { context, columns, evidence: await gatherEvidence(context, file), overflowing, tree, question };
}

function describeColumns({ columns, body }: Layout): TableReading["columns"] {
  return columns
    .map(({ index, heading, key, column, form, across, unit, profile }) => {
      const texts = body.slice(0, 100).map(({ cells }) => cellText(cells[index]).slice(0, 40));
      const samples = [...new Set(texts.filter(Boolean))].slice(0, SAMPLES);
      const values = profile.values.slice(0, VALUES_OFFERED).map((text) => text.slice(0, 100));
      return { index, heading, key, column, form, across, unit, samples, values };
    })
    .filter(({ heading, column, samples }) => heading || column || samples.length > 0);
}

async function gatherEvidence(
  { table, layout }: SheetContext,
  file: Evidence,
): Promise<Map<string, Evidence>> {
  const types = new Map(targetsOf(table).map(({ name, column }) => [name, column.type]));
  const evidence = new Map([...types.keys()].map((name) => [name, new Evidence(file)]));
  const read = layout.columns.flatMap(({ index, column, form }) => {
    const name = column ?? form ?? "";
    return types.has(name) ? [{ index, type: types.get(name)!, seen: evidence.get(name)! }] : [];
  });
  await forEachPaced(layout.body, ({ cells }) => {
    for (const { index, type, seen } of read) seen.note(cells[index], type);
  });
  const top = layout.body.slice(0, 200);
  for (const { index, column, form, across } of layout.columns) {
    if (across) evidence.get(across)!.note(layout.header.cells[index], types.get(across)!);
    if (!column && !form)
      surveyUnknownColumn(
        top.map(({ cells }) => cells[index]),
        file,
      );
  }
  return evidence;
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

async function readTable(surveyed: Survey, answers: Answers): Promise<TableReading> {
  const { context, columns, tree, question } = surveyed;
  const { table, layout, source } = context;
  const questions = question ? [question] : [];
  if (!question && !context.isWaiting) {
    questions.push(...(await readCells(context, { ...surveyed, answers })));
    joinTimes(context);
    if (tree) undoExplosion(context, tree);
    convertRowUnits(context);
    ROW_STEPS[table]?.(context);
    if (!context.isWaiting) await settleRepeats(context);
    oweNegativeStock(context);
  }
  return {
    table,
    sheet: source.sheet.name,
    headerRow: layout.header.number,
    columns: columns.map((column) => ({ ...column, unit: layout.columns[column.index].unit })),
    questions,
    sheetQuestions: context.questions,
    notes: context.notes,
    rows: context.isWaiting
      ? []
      : context.rows.map(({ number, source: from, values, outstanding, faults }) => ({
          number,
          source: from,
          values,
          outstanding,
          faults,
        })),
    phantoms: table === "components" ? phantomsIn(context) : [],
  };
}

/** Odoo marks a bill as a kit, and others mark the part. Here it is the product that is a phantom. */
function phantomsIn(context: SheetContext): string[] {
  const marked = Object.entries({ billType: "product", phantom: "component" }).flatMap(([form, name]) => {
    const from = context.column(form);
    const rows = from ? context.rows.filter(({ line }) => isPhantomWord(context.textAt(line, from))) : [];
    return rows.flatMap(({ values, faults }) => (faults.length === 0 ? String(values[name]) : []));
  });
  return [...new Set(marked)];
}

/** A comma inside an unquoted number or name pushes the rest of a CSV row one field to the right. */
function overflows({ cells }: SheetRow, { header, body }: Layout, { separator }: Sheet): boolean {
  if (separator === undefined || header.number === 0 || cells.length <= header.cells.length) return false;
  const named = header.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  if (!cells.slice(named).every(isBlank)) return true;
  const splitNumber = cells.some(
    (cell, at) => /^\d+$/.test(String(cell)) && /^\d+$/.test(String(cells[at + 1])),
  );
  return (
    separator === "," &&
    splitNumber &&
    [body[0], body.at(-1)!].some((other) => other.cells.length < cells.length)
  );
}
