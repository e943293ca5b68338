import { z } from "zod";
import type { OutputSheet } from "../files/output-sheet.ts";
import { writeCsv } from "../files/write-csv.ts";
import { writeXlsx } from "../files/write-xlsx.ts";

export const fileFormatSchema = z.object({
  format: z.enum(["xlsx", "csv"]).default("xlsx"),
  /** Of a CSV file. A comma brings semicolons between the fields. */
  decimal: z.enum(["point", "comma"]).default("point"),
});

export type FileFormat = z.input<typeof fileFormatSchema>;

export interface Download {
  name: string;
  type: string;
  content: Buffer;
}

const TYPES = {
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
};

/** A CSV file holds the first sheet only. */
export async function downloadOf(
  title: string,
  sheets: OutputSheet[],
  { format = "xlsx", decimal }: FileFormat = {},
): Promise<Download> {
  const name = title
    .replace(/["']/g, "")
    .replace(/[^\p{L}\p{N}()-]+/gu, " ")
    .trim();
  const content = format === "csv" ? await writeCsv(sheets[0], decimal) : await writeXlsx(sheets);
  return { name: `${[...name].slice(0, 100).join("") || "Takt"}.${format}`, type: TYPES[format], content };
}
