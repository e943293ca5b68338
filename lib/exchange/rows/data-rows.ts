// Leaves only the rows that hold data in a sheet's body, and says what became of the others.
import { listed } from "../../engines/figures.ts";
import { isNumeric } from "../../plant/tables/column.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Sheet, SheetRow } from "../files/sheet.ts";
import { forEachPaced } from "../pace.ts";
import type { Answers, Question } from "../question.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import { unitFactor } from "../values/units.ts";
import type { Layout } from "../tables/find-layout.ts";
import { type ReportLine, ReportLineFinder } from "./report-lines.ts";
import { describePlace } from "../tables/reading.ts";
import type { SheetContext } from "../tables/sheet-context.ts";

const MOST_ROWS_NAMED = 200;
const KIND_NAMES = { total: "a total", footer: "a footer", header: "the header again", comment: "a comment" };

export async function keepDataRows(
  { source: { sheet }, table, layout, notes }: SheetContext,
  answer: Answers["totals"],
): Promise<Question | undefined> {
  const numbersByFate = new Map<string, string[]>();
  const note = ({ number }: SheetRow, fate: string): void => {
    if (!numbersByFate.has(fate)) numbersByFate.set(fate, []);
    numbersByFate.get(fate)!.push(String(number));
  };
  for (const row of layout.titles) note(row, "left out, above the header");
  const units = takeUnitsRow(table, layout);
  if (units) note(units, "read as the columns' units");

  const finder = new ReportLineFinder(table, layout);
  const data: SheetRow[] = [];
  let question: Question | undefined;
  await forEachPaced(layout.body, (row) => {
    const found = finder.judge(row);
    if (found?.certainty === "open" && !answer) question ??= askAbout(found, sheet, row);
    if (found && isLeftOut(found, answer)) {
      finder.leaveOut(found);
      return note(row, `left out as ${KIND_NAMES[found.kind]}`);
    }
    if (found?.certainty === "unlikely") note(row, "kept, with the name of a total but not its figures");
    else if (found) note(row, `kept, and not read as ${KIND_NAMES[found.kind]}`);
    finder.keep(row);
    data.push(row);
  });
  layout.body = data;
  for (const [fate, numbers] of numbersByFate) {
    notes.push(
      numbers.length === 1
        ? `Row ${numbers[0]} was ${fate}.`
        : `Rows ${listed(numbers, MOST_ROWS_NAMED)} were ${fate}.`,
    );
  }
  return question;
}

function isLeftOut({ certainty }: ReportLine, answer: Answers["totals"]): boolean {
  return certainty === "sure" || (answer ? answer === "omit" : certainty === "likely");
}

function askAbout({ kind, label }: ReportLine, sheet: Sheet, row: SheetRow): Question {
  return {
    topic: "totals",
    place: describePlace(sheet.name, row.number),
    cause: `${quote(label)} could be ${KIND_NAMES[kind]}, or a row like the others`,
    choices: [
      { answer: "omit", label: "Totals and footers" },
      { answer: "keep", label: "Rows like the others" },
    ],
  };
}

/** Takes a row of units off the top of the body, and gives each column its unit. */
function takeUnitsRow(table: TableName, { body, columns }: Layout): SheetRow | undefined {
  const texts = columns.map(({ index }) => cellText(body[0]?.cells[index]).replace(/^[([](.*)[)\]]$/, "$1"));
  const declared = columns.map(({ column }) => (column ? TABLES[table].columns[column] : undefined));
  const namesNothing = declared.every(
    (column, at) => !column?.required || column.type !== "text" || /^-?$/.test(texts[at]),
  );
  const hasUnit = declared.some((column, at) => column && column.type !== "text" && texts[at]);
  if (!namesNothing || !hasUnit || texts.some((text) => /\d/.test(text))) return undefined;
  declared.forEach((column, at) => {
    // An unknown unit is kept where it could change the figure, so that it is asked about.
    if (column && isNumeric(column) && (column.unit || unitFactor(texts[at], column.unit)))
      columns[at].unit = texts[at] || columns[at].unit;
  });
  return body.shift();
}
