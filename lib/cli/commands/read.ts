import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { InputError } from "../../engines/input-error.ts";
import { FILE_LIMITS } from "../../exchange/limits.ts";
import { AmbiguityError, type Answers } from "../../exchange/question.ts";
import { readRows } from "../../exchange/read-rows.ts";
import type { ColumnMapping } from "../../exchange/tables/find-layout.ts";
import { matchTable } from "../../exchange/tables/match-names.ts";
import { COLUMN_FORMS } from "../../exchange/tables/vocabulary.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import { fileFault } from "../document-files.ts";

export interface ReadFlags extends Answers {
  sheet?: string;
  map?: ColumnMapping;
}

export async function readFile(tableName: string, file: string, flags: ReadFlags): Promise<void> {
  const table = matchTable(tableName);
  if (!table)
    throw InputError.at("", `there is no table "${tableName}"; the tables are ${TABLE_NAMES.join(", ")}`);
  printRows(await readFileRows(table, file, flags));
}

/** A JSON array, with a row on each line. */
export function printRows(rows: readonly object[]): void {
  console.log(rows.length === 0 ? "[]" : `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]`);
}

/** The rows that an import would take from a file. Prints the reader's notes on standard error. */
export async function readFileRows(
  table: TableName,
  file: string,
  { sheet, map = {}, ...answers }: ReadFlags,
): Promise<Cells[]> {
  requireColumns(table, map);
  // One byte past the limit is enough to be refused, however large the file or endless the pipe.
  const content = await buffer(
    createReadStream(file, { end: FILE_LIMITS.bytes, highWaterMark: 2 ** 20 }),
  ).catch((error: unknown) => {
    throw fileFault(file, "read", error);
  });
  try {
    const { rows, notes } = await readRows({ table, content, answers, sheet, mapping: map });
    for (const note of notes) console.error(note);
    return rows;
  } catch (error) {
    if (error instanceof InputError) {
      error.message = `cannot import ${file}:\n${[error.message, ...flagAdvice(error)].join("\n").replace(/^/gm, "  ")}`;
    }
    throw error;
  }
}

function requireColumns(table: TableName, mapping: ColumnMapping): void {
  const columns = Object.keys({ ...TABLES[table].columns, ...COLUMN_FORMS[table] });
  const unknown = Object.values(mapping).find((column) => column !== null && !columns.includes(column));
  if (unknown)
    throw InputError.at(
      "--map",
      `${table} has no column "${unknown}"; its columns are ${columns.join(", ")}`,
    );
}

function flagAdvice(error: InputError): string[] {
  const questions = error instanceof AmbiguityError ? error.questions : [];
  return questions.flatMap(({ topic, choices }) =>
    choices.map(({ answer, label }) => `Add --${topic} ${answer} for ${label}`),
  );
}
