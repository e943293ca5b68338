// An answer about a sheet, in words.
import { own } from "@/lib/engines/fields.ts";
import type { OptionAnswers, SheetOption } from "@/lib/exchange/sheet-options.ts";
import type { SingleAnswer } from "@/lib/exchange/sheet-question.ts";
import { COLUMN_FORMS } from "@/lib/exchange/vocabulary/column-forms.ts";
import { TABLES, type TableName } from "@/lib/plant/tables/tables.ts";

const OPTION_LABELS: { [Name in SheetOption]: Record<NonNullable<OptionAnswers[Name]>, string> } = {
  routes: { steps: "Rows are steps", alternatives: "Rows are a choice of machines" },
  codes: { content: "Orders are named by product and date", rows: "Rows are numbered" },
  repeats: {
    sum: "Repeats are added up",
    first: "The first repeat counts",
    last: "The last repeat counts",
    separate: "Repeats are separate orders",
  },
  versions: { first: "The first version counts", last: "The last version counts", all: "All versions count" },
  blanks: { above: "Blanks repeat the row above" },
  merged: { once: "A merged quantity counts once", each: "A merged quantity counts in each row" },
  explosion: {
    "per-parent": "Quantities are for one parent",
    "per-top": "Quantities are for the finished product",
  },
  percentages: { fractions: "0.85 is 85%", "as-written": "0.85 is 0.85%" },
  priorities: { ranks: "Priority 1 is the most urgent", weights: "A higher priority is more urgent" },
  clock: { decimal: "7.5 is 07:30", minutes: "7.30 is 07:30" },
  durations: { "h:mm": "1:30 is 90 minutes", "m:ss": "1:30 is 90 seconds" },
  breaks: { short: "Short rows are breaks", all: "All rows are breaks", none: "No row is a break" },
};

export function answerLabel(table: TableName, { topic, subject = "", value }: SingleAnswer): string {
  const labelOf = (name: string): string =>
    (own(TABLES[table].columns, name) ?? own(COLUMN_FORMS[table] ?? {}, name))?.label ?? name;
  switch (topic) {
    case "table":
      return TABLES[table].label;
    case "header":
      return value === 0 ? "There are no headings" : `Headings are in row ${value}`;
    case "mapping":
      return `“${subject}” is ${value === null ? "left out" : labelOf(String(value))}`;
    case "set":
      return value === "" ? `No ${labelOf(subject)} column` : `${labelOf(subject)} is ${value} in every row`;
    case "words":
      return `“${subject.slice(subject.indexOf(":") + 1)}” means ${value}`;
    case "units":
      return `“${subject}” is in ${value}`;
    case "sizes":
      return `One “${subject}” is ${value}`;
    case "skip":
      return `No rows whose ${subject} is ${value || "blank"}`;
    case "only":
      return `Only rows whose ${subject} is ${value || "blank"}`;
    default:
      return (OPTION_LABELS[topic] as Record<string, string>)[String(value)];
  }
}
