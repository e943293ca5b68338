import { InputError } from "../../engines/input-error.ts";
import { FILE_LIMITS, FILE_TOO_LARGE } from "../limits.ts";
import { type CsvOptions, readCsv } from "./read-csv.ts";
import { readXlsx } from "./read-xlsx.ts";
import type { Sheet } from "./sheet.ts";

const OTHER_FORMATS: [signature: string, cause: string][] = [
  [
    "\xd0\xcf\x11\xe0",
    "this is an old .xls workbook, or one with a password; save it as .xlsx without a password",
  ],
  ["%PDF", "this is a PDF; export the data as .xlsx or as CSV"],
  ["\x1f\x8b", "this is a compressed file; unpack it first"],
  ["\x89PNG", "this is a picture, not a table"],
  ["\xff\xd8\xff", "this is a picture, not a table"],
];

/** The sheets of a CSV or xlsx file, told apart by content because names often lie. */
export async function readSheets(content: Uint8Array, options: CsvOptions = {}): Promise<Sheet[]> {
  if (content.length > FILE_LIMITS.bytes) throw InputError.at("", FILE_TOO_LARGE);
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  const start = bytes.toString("latin1", 0, 4);
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw InputError.at("", other[1]);

  const sheets = start === "PK\x03\x04" ? await readXlsx(bytes) : [await readCsv(bytes, options)];
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw InputError.at("", "the file is empty");
  return filled;
}
