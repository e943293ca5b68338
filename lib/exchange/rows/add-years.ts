// Forecasts often name their months or weeks, and give the year somewhere else or nowhere.
import { sum } from "../../engines/figures.ts";
import { HOUR } from "../../plant/calendar/days.ts";
import { groupBy } from "../../plant/groups.ts";
import type { Sheet } from "../files/sheet.ts";
import type { Question } from "../question.ts";
import { lacksYear, readPeriod } from "../values/dates.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import type { Layout } from "../tables/find-layout.ts";
import { wordsOf } from "../tables/heading-words.ts";
import { describePlace } from "../tables/reading.ts";
import type { SheetContext } from "../tables/sheet-context.ts";

const YEAR = /(?<![\d/.-])20\d\d(?![\d/.-])/g;
const MONTH = new Intl.DateTimeFormat("en-GB", { month: "long", timeZone: "UTC" });
const LEAP_YEAR = 366 * 24 * HOUR;

/** Writes the year into the layout's periods. Where the sheet does not give it, `answer` does, or it is asked for. */
export function addYears(
  { source: { sheet }, layout, notes }: SheetContext,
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

  const stated = yearsStated(sheet, layout);
  const product = columns.find(({ column }) => column === "product");
  const byProduct = groupBy(bare, ({ row }) => (product ? cellText(row.cells[product.index]) : ""));
  const runs = [...byProduct.values()].map((run) => run.map(textAt));
  const series = down ? inOrder(periods, runs, stated.length === 1) : bare.map(textAt);
  const turns = yearsTurned(series);
  const first = answer ? Number(answer) : stated.length === turns.at(-1)! + 1 ? stated[0] : undefined;
  if (first === undefined) {
    const { row, column } = bare.find((place) => textAt(place) === series[0])!;
    return askYear(series[0], describePlace(sheet.name, row.number, column));
  }
  bare.forEach((place, index) => {
    const text = textAt(place);
    place.row.cells[place.column.index] = `${text} ${first + turns[down ? series.indexOf(text) : index]}`;
  });
  notes.push(`${quote(series[0])} was taken to be in ${first}, and the other periods to follow it.`);
  return undefined;
}

/** Under "Week" or "Month", a bare number is one of the year. */
function joinYearColumn({ columns, body }: Layout): void {
  const year = columns.find(({ form }) => form === "year");
  const period = columns.find(({ column }) => column === "date");
  if (!period || (!year && period.profile.wholes === 0)) return;
  const words = wordsOf(period.heading);
  const nameOf = (number: string): string => {
    if (words.includes("week")) return `W${number}`;
    const isMonth = words.includes("month") && Number(number) >= 1 && Number(number) <= 12;
    return isMonth ? MONTH.format(Date.UTC(2020, Number(number) - 1)) : number;
  };
  for (const { cells } of body) {
    const text = cellText(cells[period.index]);
    const named = /^\d\d?$/.test(text) ? nameOf(text) : text;
    if (/^\d\d?$/.test(text) || lacksYear(text))
      cells[period.index] = year ? `${named} ${cellText(cells[year.index])}` : named;
    // SAP writes March 2027, and its ninth week, as 202703 and 202709.
    else if (/^20\d{4}$/.test(text)) cells[period.index] = `${nameOf(text.slice(4))} ${text.slice(0, 4)}`;
  }
}

/** Where a period falls in a leap year, which has every month and week. */
function startInYear(period: string): number {
  return Date.parse(readPeriod(`${period} 2020`)!.start);
}

/**
 * Down the rows, each product has its own run of periods, and may start late or skip some. The series opens with the
 * period that makes the runs step back least often. Of several, it is the earliest where the sheet states one year,
 * and otherwise the one after the longest gap.
 */
function inOrder(periods: string[], runs: string[][], isOneYear: boolean): string[] {
  const startOf = new Map(periods.map((period) => [period, startInYear(period)]));
  const starts = [...new Set(startOf.values())].sort((a, b) => a - b);
  const ranks = runs.map((run) => run.map((period) => starts.indexOf(startOf.get(period)!)));
  const openings = starts.map((start, opening) => {
    const place = (rank: number): number => (rank - opening + starts.length) % starts.length;
    const stepsBack = ranks.map(
      (run) => run.filter((rank, at) => at > 0 && place(rank) < place(run[at - 1])).length,
    );
    const gap = start - starts.at(opening - 1)! + (opening === 0 ? LEAP_YEAR : 0);
    return { start, stepsBack: sum(stepsBack), gap: isOneYear ? 0 : gap };
  });
  const [{ start }] = openings.sort((a, b) => a.stepsBack - b.stepsBack || b.gap - a.gap);
  const sorted = periods.toSorted((a, b) => startOf.get(a)! - startOf.get(b)!);
  const cut = sorted.findIndex((period) => startOf.get(period) === start);
  return [...sorted.slice(cut), ...sorted.slice(0, cut)];
}

/** For each period in order, how many times the year has turned since the first. */
function yearsTurned(periods: string[]): number[] {
  const starts = periods.map(startInYear);
  let turned = 0;
  return starts.map((start, index) => (turned += Number(index > 0 && start < starts[index - 1])));
}

/** The years in the sheet's name and above its header, if they follow one another. A printing date gives none. */
function yearsStated({ name }: Sheet, layout: Layout): number[] {
  const titles = layout.titles.flatMap(({ cells }) => cells.map(cellText));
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
