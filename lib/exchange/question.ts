import { z } from "zod";
import { InputError, type InputIssue } from "../engines/input-error.ts";
import type { SheetQuestion } from "./sheet-question.ts";

/** What a person can tell us about a file that the file itself leaves open. */
export const answersSchema = z.strictObject({
  decimal: z.enum(["point", "comma"]).optional(),
  dates: z.enum(["day-first", "month-first"]).optional(),
  /** Of a forecast's first period, where its months or weeks have none. */
  year: z
    .string()
    .regex(/^2[01]\d\d$/, "must be a year such as 2027")
    .optional(),
  /** For the rows that could be a report's totals or footers as well as data. */
  totals: z.enum(["omit", "keep"]).optional(),
  encoding: z.string().min(1).max(40).optional(),
});

export type Answers = z.infer<typeof answersSchema>;

export interface Question {
  topic: keyof Answers;
  /** The first cell or line that raises it. */
  place: string;
  cause: string;
  choices: { answer: string; label: string }[];
}

/** The file can be read in more than one way, and nothing in it decides. `rejected` are the rows that wait for it. */
export class AmbiguityError extends InputError {
  constructor(
    readonly questions: Question[],
    readonly sheetQuestions: SheetQuestion[] = [],
    rejected: InputIssue[] = [],
  ) {
    const asked = [...questions, ...sheetQuestions].map(({ place, cause }) => ({
      path: place,
      message: cause,
    }));
    const isAsked = ({ path, message }: InputIssue): boolean =>
      asked.some((issue) => issue.path === path && issue.message === message);
    super([...asked, ...rejected.filter((issue) => !isAsked(issue))]);
  }
}
