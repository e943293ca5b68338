import { stringify } from "csv-stringify/sync";
import { forEachPaced } from "../pace.ts";
import { type DecimalMark, plainNumber } from "../values/numbers.ts";
import { guardFormula } from "../values/text.ts";
import type { OutputColumn, OutputSheet, OutputValue } from "./output-sheet.ts";

/** UTF-8 with the mark that Excel needs. A decimal comma goes with semicolons, as Excel expects. */
export async function writeCsv({ columns, rows }: OutputSheet, mark: DecimalMark = "point"): Promise<Buffer> {
  const options = {
    delimiter: mark === "comma" ? ";" : ",",
    record_delimiter: "\r\n",
    quoted_match: /[\n;,\t|]/,
  };
  const lines = ["\ufeff", stringify([columns.map(({ heading }) => guardFormula(heading))], options)];
  await forEachPaced(rows, (row) => {
    lines.push(stringify([row.map((value, index) => field(value, columns[index], mark))], options));
  });
  return Buffer.from(lines.join(""));
}

function field(value: OutputValue, { kind }: OutputColumn, mark: DecimalMark): string {
  if (value === null) return "";
  if (typeof value === "number") return plainNumber(value, mark);
  if (typeof value === "boolean") return value ? "yes" : "no";
  return kind === "datetime" ? value.replace("T", " ") : guardFormula(value);
}
