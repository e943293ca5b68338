import { InputError, type InputIssue, parseInput } from "../engines/input-error.ts";
import type { Cells } from "../plant/tables/table.ts";
import { TABLES, type TableName } from "../plant/tables/tables.ts";
import { readSheets } from "./files/read-sheets.ts";
import type { Sheet } from "./files/sheet.ts";
import { AmbiguityError, type Answers, answersSchema } from "./question.ts";
import { type SheetAnswers, sheetAnswersSchema, type SheetQuestion } from "./sheet-question.ts";
import { chooseTable, sheetsFor } from "./tables/choose-table.ts";
import { completeRow } from "./tables/complete-row.ts";
import type { KnownCodes } from "./tables/known-codes.ts";
import { nameKey } from "./tables/known-names.ts";
import { isKnownHeading } from "./tables/match-names.ts";
import { readTables } from "./tables/read-tables.ts";
import { describePlace, ruleFaults, sourceOf } from "./tables/reading.ts";
import { type Placement, placeSheets } from "./tables/shared-codes.ts";
import { quote } from "./values/text.ts";

export interface ReadRowsOptions extends Omit<SheetAnswers, "table"> {
  table: TableName;
  content: Uint8Array;
  answers?: Answers;
  /** The name of the sheet, where a workbook has several that could hold the table. */
  sheet?: string;
}

export interface RowsRead {
  rows: Cells[];
  notes: string[];
  /** What was assumed, and the answers that would change it. */
  assumed: SheetQuestion[];
}

/** The rows that a file would add to an empty table. Throws an InputError that names every fault. */
export async function readRows(options: ReadRowsOptions): Promise<RowsRead> {
  const { table, content, answers: given = {}, sheet: name, ...rest } = options;
  const [answers, sheetAnswers] = [parseInput(answersSchema, given), parseInput(sheetAnswersSchema, rest)];
  const sheets = await readSheets(content, { encoding: answers.encoding, isHeading: isKnownHeading });
  const sheet = chooseSheet(sheets, table, sheetAnswers, name);
  const placed = placeSheets(
    sheets.map((each) => (known: KnownCodes): Placement => {
      if (each === sheet) return { sheet, table, answers: sheetAnswers };
      return {
        sheet: each,
        table: chooseTable(each, { names: [each.name ?? ""], known }).table,
        answers: {},
      };
    }),
  );
  const hasSiblings = placed.filter((each) => each.table === table).length > 1;
  const { known } = placed[sheets.indexOf(sheet)];
  const source = { sheet, table, answers: sheetAnswers, known, name: sheet.name ?? "", hasSiblings };
  const [reading] = await readTables([source], answers);

  const open = reading.sheetQuestions.filter(({ otherwise }) => otherwise !== "assume");
  const lacksColumn = open.some(({ topic }) => topic === "mapping") && table !== "routings";
  if (reading.questions.length > 0 || lacksColumn || open.some(({ otherwise }) => otherwise === "wait"))
    throw new AmbiguityError(reading.questions, open);

  const issues: InputIssue[] = [];
  const rows = reading.rows.map((read) => {
    const parsed = completeRow(table, read.values);
    for (const { column, message } of read.faults.length > 0 ? read.faults : ruleFaults(table, parsed.issues))
      issues.push({
        path: describePlace(reading.sheet, read.number, sourceOf(reading, read, column)),
        message,
      });
    return parsed.row;
  });
  if (issues.length > 0)
    throw open.length > 0 ? new AmbiguityError([], open, issues) : new InputError(issues);
  const unread = reading.columns.filter(({ column, form }) => !column && !form);
  const notes = unread.map(
    ({ heading, key }) => `${heading ? `Column ${quote(heading)}` : key} was left out.`,
  );
  const assumed = reading.sheetQuestions.filter(({ otherwise }) => otherwise === "assume");
  return { rows, notes: [...notes, ...reading.notes], assumed };
}

function chooseSheet(sheets: Sheet[], table: TableName, answers: SheetAnswers, name?: string): Sheet {
  const found =
    name === undefined
      ? sheetsFor(table, sheets, answers)
      : sheets.filter((sheet) => nameKey(sheet.name ?? name) === nameKey(name));
  if (found.length === 1) return found[0];
  const names = (found.length > 0 ? found : sheets).map((sheet) => quote(sheet.name ?? "")).join(", ");
  const cause =
    name === undefined
      ? `it is unclear which sheet holds the ${TABLES[table].label.toLowerCase()}`
      : `there is no sheet ${quote(name)}`;
  throw InputError.at("", `${cause}; name one of ${names} with --sheet`);
}
