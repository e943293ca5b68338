import { InputError, type InputIssue, parseInput } from "../engines/input-error.ts";
import type { Cells } from "../plant/tables/table.ts";
import { TABLES, type TableName } from "../plant/tables/tables.ts";
import { readSheets } from "./files/read-sheets.ts";
import type { Sheet } from "./files/sheet.ts";
import { AmbiguityError, type Answers, answersSchema } from "./question.ts";
import { sheetsFor } from "./tables/choose-table.ts";
import { completeRow } from "./tables/complete-row.ts";
import { type ColumnMapping, holds, missingColumns } from "./tables/find-layout.ts";
import { isKnownHeading, nameKey } from "./tables/match-names.ts";
import { readTables } from "./tables/read-tables.ts";
import { describePlace, ruleFaults, sourceOf } from "./tables/reading.ts";
import { columnLetters } from "./values/cell.ts";
import { quote } from "./values/text.ts";

export interface ReadRowsOptions {
  table: TableName;
  content: Uint8Array;
  answers?: Answers;
  mapping?: ColumnMapping;
  /** The name of the sheet, where a workbook has several that could hold the table. */
  sheet?: string;
}

/** The rows that a file would add to an empty table. Throws an InputError that names every fault. */
export async function readRows(options: ReadRowsOptions): Promise<{ rows: Cells[]; notes: string[] }> {
  const { table, content, mapping } = options;
  const answers = parseInput(answersSchema, options.answers ?? {});
  const sheets = await readSheets(content, { encoding: answers.encoding, isHeading: isKnownHeading });
  const [reading] = await readTables([{ sheet: chooseSheet(sheets, options), table, mapping }], answers);

  const header = describePlace(reading.sheet, reading.headerRow);
  if (reading.faults.length > 0)
    throw new InputError(reading.faults.map((message) => ({ path: header, message })));
  const missing = Object.entries(TABLES[table].columns).filter(
    ([name, { required }]) => required && !holds(reading.columns, name),
  );
  if (missing.length > 0)
    throw InputError.at(
      header,
      missingColumns(
        table,
        missing.map(([name]) => name),
        reading.columns,
      ),
    );
  if (reading.questions.length > 0) throw new AmbiguityError(reading.questions);

  const issues: InputIssue[] = [];
  const rows = reading.rows.map((read) => {
    const parsed = completeRow(table, read.values);
    for (const { column, message } of read.faults.length > 0
      ? read.faults
      : ruleFaults(table, parsed.issues)) {
      issues.push({
        path: describePlace(reading.sheet, read.number, sourceOf(reading, read, column)),
        message,
      });
    }
    return parsed.row;
  });
  if (issues.length > 0) throw new InputError(issues);
  const unknown = reading.columns.filter(({ column, form }) => !column && !form);
  const notes = unknown.map(
    ({ heading, index }) => `Column ${heading ? quote(heading) : columnLetters(index)} was left out.`,
  );
  return { rows, notes: [...notes, ...reading.notes] };
}

function chooseSheet(sheets: Sheet[], { table, sheet: name, mapping }: ReadRowsOptions): Sheet {
  const found =
    name === undefined
      ? sheetsFor(table, sheets, mapping)
      : sheets.filter((sheet) => nameKey(sheet.name ?? name) === nameKey(name));
  if (found.length === 1) return found[0];
  const names = (found.length > 0 ? found : sheets).map((sheet) => quote(sheet.name ?? "")).join(", ");
  const cause =
    name === undefined
      ? `it is unclear which sheet holds the ${TABLES[table].label.toLowerCase()}`
      : `there is no sheet ${quote(name)}`;
  throw InputError.at("", `${cause}; name one of ${names} with --sheet`);
}
