// A list of breaks has the columns of a list of shifts. Read as shifts, they would be all the hours worked.
import { counted } from "../../engines/figures.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { optionChoices } from "../sheet-question.ts";
import type { SheetContext } from "../tables/sheet-context.ts";
import { readTime } from "../values/dates.ts";

/** No shift is shorter, and no break longer. */
const SHORT_MINUTES = 120;
const DAY_MINUTES = 1440;

/** An end at or before the start is on the next day. */
export function shiftMinutes({ start, end }: Cells): number {
  const minutes = ((readTime(String(end)) ?? NaN) - (readTime(String(start)) ?? NaN)) / 60;
  return minutes > 0 ? minutes : minutes + DAY_MINUTES;
}

export function findBreaks(context: SheetContext): void {
  if (context.settles("isBreak")) return;
  const { rows, answers } = context;
  const short = rows.filter(({ values }) => shiftMinutes(values) <= SHORT_MINUTES);
  if (answers.breaks) {
    const breaks = { all: rows, short, none: [] }[answers.breaks];
    for (const { values } of breaks) values.isBreak = true;
  } else if (short.length > 0) {
    const [{ number, values }] = short;
    context.ask({
      topic: "breaks",
      title: "Are the short rows breaks?",
      row: number,
      cause: `${values.start} to ${values.end} is ${counted(shiftMinutes(values), "minute")}, more like a break than a shift`,
      choices: optionChoices("breaks", {
        short: "Rows of up to two hours are breaks",
        none: "All are working hours",
      }),
    });
  }
}
