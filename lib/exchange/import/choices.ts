// What a planner decides about an import. Browser-safe.
import { z } from "zod";
import { TABLE_NAMES } from "../../plant/tables/tables.ts";
import { answersSchema } from "../question.ts";
import { sheetAnswersSchema } from "../sheet-question.ts";

export const MOST_FILES = 60;

/** False: what the plant remembers is set aside, so these are all the answers. */
const recall = z.boolean().optional();

const sheetChoicesSchema = sheetAnswersSchema.extend({ recall });

const fileChoicesSchema = z.strictObject({
  answers: answersSchema.default({}),
  recall,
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
  /** Takes the files' stock to be the present's, not that of the plant's stock date. Null: as last time. */
  stockIsCurrent: z.boolean().nullable().default(false),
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
