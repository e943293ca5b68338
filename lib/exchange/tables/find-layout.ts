// Finds a sheet's header and decides what each of its columns holds.
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Sheet, SheetRow } from "../files/sheet.ts";
import type { SheetAnswers } from "../sheet-question.ts";
import { type FileCell, isBlank } from "../values/cell.ts";
import { readSerial } from "../values/dates.ts";
import { numberReadings } from "../values/numbers.ts";
import { cellText } from "../values/read-cell.ts";
import { wordsOf } from "./heading-words.ts";
import type { KnownCodes } from "./known-codes.ts";
import { type Chosen, type Doubt, type MatchedColumn, matchColumns } from "./match-columns.ts";
import { nameKey, STRENGTH } from "./known-names.ts";
import { matchHeading } from "./match-names.ts";
import { isPeriodText } from "./profile.ts";

/** By heading: the column or the form that it holds, or null to leave it out. */
export type ColumnMapping = Record<string, string | null>;

export interface Layout {
  header: SheetRow;
  /** The rows above the header. */
  titles: SheetRow[];
  body: SheetRow[];
  columns: MatchedColumn[];
  doubts: Doubt[];
  /** In a cross table, the columns among its periods that are none. */
  strays: MatchedColumn[];
}

export interface LayoutClues {
  answers?: SheetAnswers;
  known?: KnownCodes;
}

const HEADER_DEPTH = 50;
export const TOTAL =
  /^(?:grand |sub-? ?)?(?:totals?|totais|sum|soma|summe|gesamt(?:summe)?)(?: geral| general)?:?$/i;
/** Columns that sum others up: "Total", "FY total", "Q1", "1º trim". */
const SUMMARY_HEADING =
  /\b(?:(?:sub)?tota(?:ls?|is)|sum|summe|gesamt|soma|average|m[eé]dia|ytd|trim(?:estre)?)\b|^Q[1-4](?:\W+\d+)?$/i;

/** The tables of a quantity for each product and period. */
export const SERIES_TABLES: readonly TableName[] = ["demand", "sales"];

/** The tables that people also keep as a cross table: one column's values down the side, another's on top. */
const CROSS_TABLES = [
  ...SERIES_TABLES.flatMap((table) => [
    { table, down: "product", across: "date", value: "quantity" },
    { table, down: "date", across: "product", value: "quantity" },
  ]),
  { table: "changeovers", down: "from", across: "to", value: "minutes" },
];

const NO_HEADER: SheetRow = { number: 0, cells: [] };

export function findLayout(
  sheet: Sheet,
  table: TableName,
  { answers = {}, known }: LayoutClues = {},
): Layout {
  const chosen = new Map(
    Object.entries(answers.mapping ?? {}).map(([key, column]) => [nameKey(key), column]),
  );
  const at =
    answers.header === undefined
      ? findHeader(sheet.rows, table, chosen)
      : sheet.rows.findLastIndex(({ number }) => number <= answers.header!);
  const header = sheet.rows[at] ?? { ...NO_HEADER };
  const body = sheet.rows.slice(at + 1);
  const titles = sheet.rows.slice(0, Math.max(0, at));
  const layout = {
    header,
    titles,
    body,
    strays: [],
    ...matchColumns(table, { header, body }, chosen, known),
  };
  for (const cross of CROSS_TABLES) if (cross.table === table) spread(cross, layout);
  if (SERIES_TABLES.includes(table)) preferDates(layout);
  if (table === "components") findTiers(layout);
  return layout;
}

export function holds(columns: readonly MatchedColumn[], name: string): boolean {
  return columns.some(
    ({ column, across, standsFor }) => column === name || across === name || standsFor === name,
  );
}

/** The sheet's column that holds a column of the table, or a form. */
export function columnFor({ columns }: Layout, name: string): MatchedColumn | undefined {
  return columns.find(({ column, form }) => column === name || form === name);
}

/** Neither read, nor left out on purpose. */
export function isUnused({ column, form, byHand }: MatchedColumn): boolean {
  return !column && !form && !byHand;
}

interface HeaderCandidate {
  texts: string[];
  hasFigures: boolean;
  periodCount: number;
}

const candidatesByRow = new WeakMap<SheetRow, HeaderCandidate>();

/** What is the same about a row whichever table is tried. */
function headerCandidate(row: SheetRow): HeaderCandidate {
  if (!candidatesByRow.has(row)) {
    const texts = row.cells.filter((cell) => !isBlank(cell)).map(cellText);
    const others = texts.filter((text) => !isPeriod(text));
    const hasFigures = others.some((text) => numberReadings(text)?.unit === "");
    candidatesByRow.set(row, { texts, hasFigures, periodCount: texts.length - others.length });
  }
  return candidatesByRow.get(row)!;
}

/** The row with most known headings. Titles, export details and group names above it have fewer. */
function findHeader(rows: SheetRow[], table: TableName, chosen: Chosen): number {
  const candidates = rows.slice(0, HEADER_DEPTH).map(headerCandidate);
  const top = candidates.map(({ texts }) => texts);
  const scores = candidates.map(({ texts, hasFigures, periodCount }) => {
    const named = texts.map((text) => {
      const [match] = matchHeading(table, text).matches;
      // "No" beside figures is an answer, not a heading.
      const counts = match && match.strength > (hasFigures ? STRENGTH.foreign : STRENGTH.doubtful);
      return (
        (chosen.size > 0 ? chosen.get(nameKey(text)) : undefined) ?? (counts ? match.target.name : undefined)
      );
    });
    const known = new Set(named.filter(Boolean)).size;
    const periods = known > 0 && SERIES_TABLES.includes(table) ? periodCount : 0;
    // A key outweighs a title that happens to be a column's name, such as "Stock".
    return known + periods + (named.includes(TABLES[table].key[0]) ? 0.5 : 0);
  });
  const widest = Math.max(...top.map(({ length }) => length));
  const best = scores.indexOf(Math.max(...scores));
  // Further down, a row of data may happen to hold more of our words than a sound header does.
  const sound = scores.findIndex((score, at) => score > 2 && top[at].length === widest);
  if (sound >= 0 && sound < best - 1) return sound;
  const firstWide = top.findIndex(({ length }) => length >= Math.max(Math.min(2, widest), widest - 1));
  if (scores[best] >= 2) return best;
  // One known word is a title in a narrow row, such as "Date: 4 March", and a cell of data below a full row of words.
  const isWordy = (cells: FileCell[]): boolean => cells.every((cell) => /^\P{N}*\p{L}/u.test(cellText(cell)));
  const earlier = top.findIndex((cells) => widest > 2 && cells.length === widest && isWordy(cells));
  if (earlier >= 0 && earlier < best - 1) return earlier;
  if (scores[best] > 0 && top[best].length * 2 >= widest) return best;
  return scores[best] > 0 && firstWide > best + 1 ? best : firstWide;
}

function spread(cross: (typeof CROSS_TABLES)[number], layout: Layout): void {
  const { header, body, columns } = layout;
  if (holds(columns, cross.across) || holds(columns, cross.value)) return;
  const free = columns.filter(isUnused);
  const firstFilled = body[0]?.cells.findIndex((cell) => !isBlank(cell));
  const side =
    columns.find(({ column }) => column === cross.down) ?? free.find(({ index }) => index === firstFilled);
  if (!side || (cross.down === "date" && side.column === null)) return;
  const dated = cross.across === "date";
  const isSummary = ({ heading }: MatchedColumn): boolean => (dated ? SUMMARY_HEADING : TOTAL).test(heading);
  const candidates = free.filter((column) => column !== side && column.heading && !isSummary(column));
  const spreading = dated ? candidates.filter(({ index }) => isPeriod(header.cells[index])) : candidates;
  if (spreading.length < (dated ? 1 : 2)) return;
  // A list with unknown headings must not pass for a matrix, whose cells are figures and whose top repeats its side.
  const hasWords = ({ profile }: MatchedColumn): boolean =>
    profile.figures < 0.5 && profile.values.some((text) => text.length > 1);
  const sideValues = new Set(side.profile.values.map(nameKey));
  const mirrors = spreading.some(({ heading }) => sideValues.has(nameKey(heading)));
  if (!dated && !mirrors && spreading.some(hasWords)) return;

  Object.assign(side, { column: cross.down, score: Math.max(side.score, mirrors ? 1 : STRENGTH.spare) });
  // Together they count as one column, or as two where their headings prove what they are.
  const score = (dated || mirrors ? 2 : 0.2) / spreading.length;
  for (const column of spreading) Object.assign(column, { column: cross.value, across: cross.across, score });
  // A mistyped period between two good ones would otherwise lose its demand without a word.
  layout.strays = candidates.filter(
    ({ index, column, heading }) =>
      !column && index > spreading[0].index && (index < spreading.at(-1)!.index || /^[\d\W]+$/.test(heading)),
  );
}

/** Beside a column that numbers the periods, one with a date for each of them says which they are. */
function preferDates(layout: Layout): void {
  const numbered = columnFor(layout, "date");
  if (!numbered || numbered.byHand || numbered.profile.dates + numbered.profile.serials > 0) return;
  const { cells, values } = numbered.profile;
  const dated = layout.columns.find((column) => {
    const { profile } = column;
    const pairs = new Set(profile.cells.flatMap((text, at) => (text ? `${text}\n${cells[at]}` : [])));
    return (
      isUnused(column) &&
      !/\bend/.test(wordsOf(column.heading).join(" ")) &&
      profile.dates === 1 &&
      pairs.size === profile.values.length &&
      pairs.size >= values.length
    );
  });
  if (!dated || columnFor(layout, "year")) return;
  Object.assign(dated, { column: "date", score: STRENGTH.foreign });
  Object.assign(numbered, { column: null, score: 0 });
}

/** A bill with a column for each level: "Level 1", "Level 2". */
function findTiers({ columns }: Layout): void {
  const tiers = columns.filter(
    (column) => isUnused(column) && /^(?:level ?|l)\d+$/.test(wordsOf(column.heading).join(" ")),
  );
  if (tiers.length > 1 && !holds(columns, "component"))
    for (const tier of tiers) Object.assign(tier, { form: "level", score: 2 / tiers.length });
}

function isPeriod(cell: FileCell): boolean {
  const text = cellText(cell);
  return isPeriodText(text) || (/^\d{5}$/.test(text) && readSerial(Number(text)) !== null);
}
