import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { CsvError, type Options, parse } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import { InputError } from "../../engines/input-error.ts";
import { FILE_LIMITS } from "../limits.ts";
import { isBlank } from "../values/cell.ts";
import { unguardFormula } from "../values/text.ts";
import { decodeText } from "./decode-text.ts";
import { requireWithinLimit, type Sheet, type SheetRow } from "./sheet.ts";

/** In order of trust: a comma is also found inside numbers and names. */
const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE = { characters: 32_768, rows: 50 };
const CHUNK_BYTES = 32_768;
const LENIENT: Options = { record_delimiter: "\n", relax_column_count: true, relax_quotes: true, trim: true };

export interface CsvOptions {
  encoding?: string;
  /** Whether a text names a column, which is the best sign of the right separator. */
  isHeading?: (text: string) => boolean;
}

export async function readCsv(bytes: Buffer, { encoding, isHeading }: CsvOptions = {}): Promise<Sheet> {
  const text = decodeText(bytes, encoding)
    .replace(/\r\n?/g, "\n")
    .replace(/^(\s*)```\w*(\n[^]*\n)```\s*$/, "$1$2");
  if (/^\s*<(?:[?!]|html|table)/i.test(text.slice(0, 200))) {
    throw InputError.at(
      "",
      "this is a web page or XML, whatever its name; open it in Excel and save it as .xlsx",
    );
  }
  const declared = /^"?sep=(.)"?[,;\t]*(?=\n)/i.exec(text);
  const body = text.slice(declared?.[0].length);
  const separator = declared?.[1] ?? findSeparator(body.slice(0, SAMPLE.characters), isHeading);
  requireWithinLimit(occurrences(body, "\n"), "lines");
  requireWithinLimit(occurrences(body, separator), "cells");
  return { name: null, separator, rows: await readRows(keepIndents(body).trimEnd(), separator) };
}

/** The parser trims spaces, which would lose the levels of an indented bill. These have no width, and no cell keeps them. */
function keepIndents(text: string): string {
  if (!text.includes("\n ")) return text;
  return text.replace(/"[^"]*"|^( +)(?=[\p{L}\d[])/gmu, (whole, indent?: string) =>
    indent ? "\u200b".repeat(indent.length) : whole,
  );
}

async function readRows(text: string, separator: string): Promise<SheetRow[]> {
  // The parser builds an error, stack and all, for each record whose length differs from the first one's.
  // A made-up first record of the usual length keeps a title row from slowing all the rows below it.
  const usualLength = commonestLength(sampleRecords(text.slice(0, SAMPLE.characters), separator)).length;
  const records = Readable.from(chunks(Buffer.from(`${separator.repeat(usualLength - 1)}\n${text}`))).pipe(
    parse({ ...LENIENT, delimiter: separator }),
  );
  const rows: SheetRow[] = [];
  let number = -1;
  try {
    for await (const record of records as AsyncIterable<string[]>) {
      number++;
      requireWithinLimit(record.length, "columns");
      if (record.every(isBlank)) continue;
      requireWithinLimit(rows.push({ number, cells: record.map(unguardFormula) }), "rows");
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw InputError.at(
      `row ${Number(error.records)}`,
      "a field opens with a quotation mark and does not end with one",
    );
  }
  return rows;
}

async function* chunks(bytes: Buffer): AsyncGenerator<Buffer> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield bytes.subarray(start, start + CHUNK_BYTES);
    await setImmediate();
  }
}

/** The separator that uncovers most column names, or else gives most rows the same number of fields. */
function findSeparator(sample: string, isHeading: CsvOptions["isHeading"] = () => false): string {
  const found = SEPARATORS.filter((separator) => sample.includes(separator));
  if (found.length < 2) return found[0] ?? ",";
  const candidates = found.map((separator) => {
    const records = sampleRecords(sample, separator);
    const headings = Math.max(1, ...records.map((record) => record.filter(isHeading).length));
    return { separator, headings, alike: commonestLength(records).count };
  });
  candidates.sort((a, b) => b.headings - a.headings || b.alike - a.alike);
  return candidates[0].separator;
}

function sampleRecords(sample: string, delimiter: string): string[][] {
  return parseAtOnce(sample, { ...LENIENT, delimiter, to: SAMPLE.rows, skip_records_with_error: true });
}

function commonestLength(records: string[][]): { length: number; count: number } {
  const counts = new Map<number, number>();
  for (const { length } of records) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [length, count] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [1, 0];
  return { length, count };
}

function occurrences(text: string, character: string): number {
  let count = 0;
  for (
    let at = text.indexOf(character);
    at >= 0 && count <= FILE_LIMITS.cells;
    at = text.indexOf(character, at + 1)
  ) {
    count++;
  }
  return count;
}
