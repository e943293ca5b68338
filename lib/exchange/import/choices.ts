// What a planner decides about an import. Browser-safe.
import { z } from "zod";
import { TABLE_NAMES } from "../../plant/tables/tables.ts";
import { answersSchema } from "../question.ts";

export const MOST_FILES = 30;

const sheetChoicesSchema = z.strictObject({
  /** Absent: as its name or its columns suggest. Null leaves the sheet out. */
  table: z
    .enum([...TABLE_NAMES, "settings"])
    .nullable()
    .optional(),
  /** By heading: the column that it holds, or null to leave it out. Remembered once imported. */
  mapping: z.record(z.string().max(500), z.string().max(100).nullable()).optional(),
});

const fileChoicesSchema = z.strictObject({
  answers: answersSchema.default({}),
  /** By sheet name; a CSV file's one sheet is "". */
  sheets: z.record(z.string(), sheetChoicesSchema).default({}),
});

export const importChoicesSchema = z.strictObject({
  /** One for each file, in the same order. */
  files: z.array(fileChoicesSchema).max(MOST_FILES).default([]),
  /** The table that the planner came from, for a file that does not say which it holds. */
  table: z.enum(TABLE_NAMES).optional(),
  /** Adds the products, machines and the like that rows refer to and the plant lacks. */
  addMissing: z.boolean().default(false),
  /** Deletes the rows that the files lack from the tables that they hold. */
  removeAbsent: z.boolean().default(false),
  /** Takes the files' stock to be the present's, not that of the plant's stock date. */
  stockIsCurrent: z.boolean().default(false),
  /** For a new plant. The name outranks the files', and the time zone and currency yield to theirs. */
  name: z.string().optional(),
  timeZone: z.string().optional(),
  currency: z.string().optional(),
});

export type ImportChoices = z.output<typeof importChoicesSchema>;
export type FileChoices = z.output<typeof fileChoicesSchema>;
export type SheetChoices = z.output<typeof sheetChoicesSchema>;

export interface ImportFile {
  name: string;
  content: Uint8Array;
}
