// Forecasts often name their months or weeks, and give the year somewhere else or nowhere.
import type { Sheet, SheetRow } from "../files/sheet.ts";
import type { Question } from "../question.ts";
import { lacksYear, readPeriod } from "../values/dates.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import type { Layout } from "./find-layout.ts";
import { looseKey } from "./heading-words.ts";
import { describePlace } from "./reading.ts";

const YEAR = /(?<![\d/.-])20\d\d(?![\d/.-])/g;

/** Writes the year into the layout's periods. Where the sheet does not give it, `answer` does, or it is asked for. */
export function addYears(
  sheet: Sheet,
  layout: Layout,
  notes: string[],
  answer?: string,
): Question | undefined {
  joinYearColumn(layout);
  const { header, body, columns } = layout;
  const down = columns.find(({ column }) => column === "date");
  const places = down
    ? body.map((row) => ({ row, column: down }))
    : columns.filter(({ across }) => across === "date").map((column) => ({ row: header, column }));
  const textAt = ({ row, column }: (typeof places)[number]): string => cellText(row.cells[column.index]);
  const periods = [...new Set(places.map(textAt))].filter(lacksYear);
  const bare = places.filter((place) => periods.includes(textAt(place)));
  if (bare.length === 0) return undefined;

  // Down the rows the periods start again with each product, so only their first appearance is in order.
  const series = down ? periods : bare.map(textAt);
  const turns = yearsTurned(series);
  const stated = yearsStated(sheet, header);
  const first = answer ? Number(answer) : stated.length === turns.at(-1)! + 1 ? stated[0] : undefined;
  if (first === undefined)
    return askYear(series[0], describePlace(sheet.name, bare[0].row.number, bare[0].column));
  bare.forEach((place, index) => {
    const text = textAt(place);
    place.row.cells[place.column.index] = `${text} ${first + turns[down ? series.indexOf(text) : index]}`;
  });
  notes.push(`${quote(series[0])} was taken to be in ${first}, and the other periods to follow it.`);
  return undefined;
}

function joinYearColumn({ columns, body }: Layout): void {
  const year = columns.find(({ form }) => form === "year");
  const period = columns.find(({ column }) => column === "date");
  if (!year || !period) return;
  const weekly = /week|semana/.test(looseKey(period.heading));
  for (const { cells } of body) {
    const text = cellText(cells[period.index]);
    const numbered = /^\d\d?$/.test(text);
    if (numbered || lacksYear(text))
      cells[period.index] = `${numbered && weekly ? "W" : ""}${text} ${cellText(cells[year.index])}`;
  }
}

/** For each period in order, how many times the year has turned since the first. */
function yearsTurned(periods: string[]): number[] {
  const starts = periods.map((text) => readPeriod(`${text} 2020`)!.start);
  let turned = 0;
  return starts.map((start, index) => (turned += Number(index > 0 && start < starts[index - 1])));
}

/** The years in the sheet's name and above its header, if they follow one another. A printing date gives none. */
function yearsStated({ name, rows }: Sheet, header: SheetRow): number[] {
  const titles = rows.slice(0, rows.indexOf(header)).flatMap(({ cells }) => cells.map(cellText));
  const found = [name ?? "", ...titles]
    .filter((text) => !/\b\d\d? (?:de )?\p{L}+ (?:de )?20\d\d|\p{L} \d\d?, 20\d\d/u.test(text))
    .flatMap((text) => text.match(YEAR) ?? []);
  const years = [...new Set(found)].map(Number).sort((a, b) => a - b);
  return years.every((year, index) => year === years[0] + index) ? years : [];
}

function askYear(period: string, place: string): Question {
  const thisYear = new Date().getUTCFullYear();
  return {
    topic: "year",
    place,
    cause: `${quote(period)} has no year, and nothing else in the sheet gives it`,
    choices: [thisYear - 1, thisYear, thisYear + 1].map((year) => ({
      answer: String(year),
      label: `${period} ${year}`,
    })),
  };
}
