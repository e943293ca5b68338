// What a sheet can leave open, and how a person settles it. Browser-safe.
import { z } from "zod";
import { TABLE_NAMES } from "../plant/tables/tables.ts";
import { KEYED_FLAGS, type OptionAnswers, SHEET_OPTIONS, type SheetOption } from "./sheet-options.ts";

const MOST_ANSWERS = 2000;
const text = z.string().max(500);

function keyed<Value extends z.ZodType>(value: Value): z.ZodOptional<z.ZodRecord<z.ZodString, Value>> {
  return z
    .record(text, value)
    .refine((record) => Object.keys(record).length <= MOST_ANSWERS, "has too many entries")
    .optional();
}

const options = Object.fromEntries(
  Object.entries(SHEET_OPTIONS).map(([name, { answers }]) => [name, z.enum(answers).optional()]),
) as unknown as { [Name in SheetOption]: z.ZodOptional<z.ZodType<OptionAnswers[Name], OptionAnswers[Name]>> };

export const sheetAnswersSchema = z.strictObject({
  /** Absent: as its name and its columns suggest. Null leaves the sheet out. */
  table: z
    .enum([...TABLE_NAMES, "settings"])
    .nullable()
    .optional(),
  /** The row that has the headings. 0: there is none. */
  header: z.int().min(0).optional(),
  /** By heading: the column that it holds, or null to leave it out. */
  mapping: keyed(z.string().max(100).nullable()),
  /** By column: its value in every row. Empty: the sheet does without the column. */
  set: keyed(text),
  /** By `column:word`: what to read in place of the word. */
  words: keyed(text),
  /** By heading: the unit that its figures are in. */
  units: keyed(z.string().max(40)),
  /** By unit: the units in a box, or the hours in a day or a shift. */
  sizes: keyed(z.number().positive()),
  /** By heading: the values whose rows are left out. */
  skip: keyed(z.array(text).max(MOST_ANSWERS)),
  /** By heading: the one value whose rows are read. */
  only: keyed(text),
  ...options,
});

export type SheetAnswers = z.infer<typeof sheetAnswersSchema>;

export interface SheetChoice {
  label: string;
  /** What choosing it adds to the sheet's answers. */
  answers: SheetAnswers;
}

/** An answer that is typed. */
export interface SheetEntry {
  label: string;
  topic: "set" | "sizes";
  subject: string;
}

export interface SheetQuestion {
  topic: keyof SheetAnswers;
  title: string;
  /** The first cell or row that raises it. */
  place: string;
  cause: string;
  choices: SheetChoice[];
  entry?: SheetEntry;
  /** Without an answer, the import waits, or rejects the rows concerned, or does as `cause` says. */
  otherwise: "wait" | "reject" | "assume";
}

/** Later answers win. Those about different headings, columns or words stand side by side. */
export function withAnswers(earlier: SheetAnswers, later: SheetAnswers): SheetAnswers {
  const merged: SheetAnswers = { ...earlier, ...later };
  for (const topic of Object.keys(KEYED_FLAGS) as (keyof typeof KEYED_FLAGS)[])
    if (earlier[topic] && later[topic])
      Object.assign(merged, { [topic]: { ...earlier[topic], ...later[topic] } });
  for (const [heading, values] of Object.entries(earlier.skip ?? {}))
    merged.skip = { ...merged.skip, [heading]: [...new Set([...values, ...merged.skip![heading]])] };
  return merged;
}

export function entryAnswers({ topic, subject }: SheetEntry, typed: string): SheetAnswers {
  return topic === "set"
    ? { set: { [subject]: typed } }
    : { sizes: { [subject]: Number(typed.replace(",", ".")) } };
}

/** One answer on its own. */
export interface SingleAnswer {
  topic: keyof SheetAnswers;
  subject?: string;
  value: string | number | null;
}

export function singleAnswers(answers: SheetAnswers): SingleAnswer[] {
  return (Object.entries(answers) as [keyof SheetAnswers, unknown][]).flatMap(([topic, given]) => {
    if (given === undefined) return [];
    if (typeof given !== "object" || given === null) return [{ topic, value: given } as SingleAnswer];
    return Object.entries(given).flatMap(([subject, values]) =>
      [values].flat().map((value): SingleAnswer => ({ topic, subject, value })),
    );
  });
}

export function withoutAnswer(answers: SheetAnswers, unwanted: SingleAnswer): SheetAnswers {
  return singleAnswers(answers)
    .filter(
      ({ topic, subject, value }) =>
        topic !== unwanted.topic || subject !== unwanted.subject || value !== unwanted.value,
    )
    .map(({ topic, subject, value }) => ({
      [topic]: subject === undefined ? value : { [subject]: topic === "skip" ? [value] : value },
    }))
    .reduce<SheetAnswers>(withAnswers, {});
}

/** The choices of a question with fixed answers, from a label for each that is offered. */
export function optionChoices<Name extends SheetOption>(
  name: Name,
  labels: Partial<Record<NonNullable<OptionAnswers[Name]>, string>>,
): SheetChoice[] {
  return Object.entries<string | undefined>(labels).map(([answer, label]) => ({
    label: label!,
    answers: { [name]: answer },
  }));
}
