// Which sheet holds which table: by all of its columns, their cells and its name together.
import { sum } from "../../engines/figures.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Sheet } from "../files/sheet.ts";
import type { SheetAnswers, SheetQuestion } from "../sheet-question.ts";
import { dateReadings, readPeriod } from "../values/dates.ts";
import { FOREIGN_NAMES, OTHER_TABLE_NAMES } from "../vocabulary/table-names.ts";
import { columnFor, findLayout, holds, isUnused, type Layout } from "./find-layout.ts";
import { wordsOf } from "./heading-words.ts";
import { KnownCodes } from "./known-codes.ts";
import type { MatchedColumn } from "./match-columns.ts";
import { nameKey, namesOf, STRENGTH, targetsOf } from "./known-names.ts";
import { bareName, resembles } from "./match-names.ts";
import { describePlace } from "./reading.ts";

/** In columns: what each sign counts for. A column that the table explains counts for up to 1. */
const WORTH = {
  label: 2.5,
  name: 2,
  mention: 1.5,
  likely: 1.5,
  knownCodes: 1,
  /** More for a column that no other table explains, and half of that where one does. */
  telling: 0.5,
  missingColumn: -2,
  /** Dated orders with no numbers are common, and can be settled. */
  missingButUsual: -0.5,
  /** A needed column that one of the unknown headings may well be. */
  missingButResembled: -0.75,
  repeatedKey: -1.5,
  recordInFuture: -1.5,
};
/** A table is taken unasked if it scores this much, and this much more than the next. */
const SURE = 1.7;
const CLEAR_LEAD = 0.6;
/** What a sheet must score on top of that if it lacks a needed column, or has many that are not explained. */
const DOUBTFUL = 0.75;
/** Tables that explain the same columns differ by less than this, through the spelling of their names. */
const SAME = 0.15;
const MOST_OFFERED = 4;

/** A rarer table is in the running only where it explains more than the commoner one that it resembles. */
const RESEMBLES: Partial<Record<TableName, TableName[]>> = {
  purchaseOrders: ["orders"],
  resources: ["machines"],
  needs: ["routings"],
  breakdowns: ["closures"],
  limits: ["closures"],
  exclusions: ["closures"],
  families: ["products"],
  calendars: ["products", "machines"],
  teams: ["products", "machines"],
};

export interface TableClues {
  /** Of the sheet and of its file. */
  names: string[];
  /** What is known of the sheet if it holds this table. */
  answersFor?(table: TableName): SheetAnswers;
  known?: KnownCodes;
  /** The table that the planner was looking at, or that a sheet with these headings held before. */
  likely?: TableName;
}

export interface TableFit {
  table: TableName;
  score: number;
  /** Whether the sheet has every column that a new row needs. */
  whole: boolean;
  /** The share of its columns that the table reads. */
  explained: number;
  named: boolean;
}

/** The best first. */
export function tableFits(sheet: Sheet, clues: TableClues): TableFit[] {
  const { names, answersFor, known = new KnownCodes(), likely } = clues;
  const named = names.map(nameScores).find(({ size }) => size > 0) ?? new Map<TableName, number>();
  const layouts = TABLE_NAMES.map((table) =>
    findLayout(sheet, table, { answers: answersFor?.(table), known }),
  );
  const tellingOf = ({ index, score }: MatchedColumn): number => {
    const takers = layouts.filter(({ columns }) => columns[index]?.score > STRENGTH.spare).length;
    return score > STRENGTH.spare && takers <= 2 ? (score * WORTH.telling) / takers : 0;
  };
  const fits = TABLE_NAMES.map((table, at): TableFit => {
    const { score, whole } = columnsFit(table, layouts[at], known);
    const telling = sum(layouts[at].columns.map(tellingOf));
    const clue = (named.get(table) ?? 0) + (table === likely ? WORTH.likely : 0);
    const { columns } = layouts[at];
    const explained = columns.filter((column) => column.score > 0).length / columns.length;
    return { table, score: score + telling + clue, whole, explained, named: clue > 0 };
  });
  const scoreOf = (table: TableName): number => fits.find((fit) => fit.table === table)!.score;
  return fits
    .filter(({ table, score }) => !RESEMBLES[table]?.some((commoner) => score <= scoreOf(commoner) + SAME))
    .sort((a, b) => b.score - a.score);
}

function columnsFit(table: TableName, layout: Layout, known: KnownCodes): { score: number; whole: boolean } {
  const { columns } = layout;
  const missing = Object.entries(TABLES[table].columns)
    .filter(([name, { required }]) => required && !holds(columns, name))
    .map(([name]) => name)
    .filter((name) => name !== "quantity" || !columnFor(layout, "outstanding"))
    .filter(() => table !== "components" || !columnFor(layout, "level"));
  const isUsual = (name: string): boolean => table === "orders" && name === "code" && holds(columns, "due");
  const { values = [], cells = [], numbers } = columnFor(layout, "code")?.profile ?? {};
  const isResembled = (name: string): boolean => {
    const target = targetsOf(table).find((each) => each.name === name)!;
    // Most exports have some date or other.
    return (
      !target.column.type.startsWith("date") &&
      columns.some((column) => isUnused(column) && resembles(table, column.heading, target))
    );
  };
  // An order has lines, and a product has stock in several places.
  const hasLines = ["orders", "purchaseOrders"].includes(table) || holds(columns, "initialStock");
  const signs = [
    // Any sheet with a machine and a product could say what the machine is set up for.
    ...columns.map(({ score, column }) => (column === "initialProduct" ? score / 2 : score)),
    ...missing.map((name) =>
      isUsual(name)
        ? WORTH.missingButUsual
        : isResembled(name)
          ? WORTH.missingButResembled
          : WORTH.missingColumn,
    ),
    !hasLines && values.length < cells.length ? WORTH.repeatedKey : 0,
    numbers === 1 ? 0 : known.share(table, values) * WORTH.knownCodes,
    isRecord(table) && isMostlyAhead(layout) ? WORTH.recordInFuture : 0,
  ];
  return { score: sum(signs), whole: missing.length === 0 };
}

function isRecord(table: TableName): boolean {
  return table === "sales" || TABLES[table].key.includes("at");
}

function isMostlyAhead(layout: Layout): boolean {
  const across = layout.columns.filter((column) => column.across === "date").map(({ heading }) => heading);
  const dated = columnFor(layout, "date") ?? columnFor(layout, "at");
  const days = (dated?.profile.values ?? across).map((text) => {
    const readings = dateReadings(text);
    return readings?.["day-first"] ?? readings?.["month-first"] ?? readPeriod(text)?.start ?? "";
  });
  const today = new Date().toISOString();
  return 2 * days.filter((day) => day > today).length > days.length;
}

const wordsByTable = new Map<TableName, string[][]>();

/** The words of each of the table's names. */
function nameWords(table: TableName): string[][] {
  const names = [table, ...namesOf(TABLES[table]), ...(OTHER_TABLE_NAMES[table]?.split("|") ?? [])];
  if (!wordsByTable.has(table)) wordsByTable.set(table, names.map(wordsOf));
  return wordsByTable.get(table)!;
}

/** The words of a name that one of the table's own names accounts for: the longest such name. */
export function mentionOf(name: string, table: TableName): string[] | undefined {
  const words = wordsOf(name.replace(/\.(csv|tsv|txt|xls[xm]?)$/i, ""));
  return nameWords(table)
    .filter((own) => own.every((word) => words.includes(word)))
    .sort((a, b) => b.length - a.length)[0];
}

/** "Open purchase orders" speaks for purchases, and not for the orders that it also mentions. */
function nameScores(name: string): Map<TableName, number> {
  const bare = bareName(name);
  const mentions = TABLE_NAMES.flatMap((table) => {
    const words = mentionOf(name, table);
    return words ? [{ table, words }] : [];
  });
  const isWithin = (words: string[]): boolean =>
    mentions.some(
      (other) => other.words.length > words.length && words.every((word) => other.words.includes(word)),
    );
  return new Map(
    mentions
      .filter(({ words }) => !isWithin(words))
      .map(({ table, words }) => {
        if (nameKey(bare) === nameKey(TABLES[table].label)) return [table, WORTH.label];
        return [table, wordsOf(bare).every((word) => words.includes(word)) ? WORTH.name : WORTH.mention];
      }),
  );
}

export interface TableChoice {
  /** Null where the sheet holds none, or where `question` must say which. */
  table: TableName | null;
  question?: SheetQuestion;
}

export function chooseTable(sheet: Sheet, clues: TableClues): TableChoice {
  const foreign = FOREIGN_NAMES.split("|").map((name) => wordsOf(name).join());
  if (clues.names.some((name) => foreign.includes(wordsOf(bareName(name)).join()))) return { table: null };
  const fits = tableFits(sheet, clues);
  const [best, next] = fits;
  const isLikely = best.table === clues.likely;
  const isExplained = best.whole && best.explained > 0.5;
  const isStrong =
    best.score >= SURE + (isExplained || isLikely || (best.named && best.whole) ? 0 : DOUBTFUL);
  // Columns do not overrule a name unasked, unless they leave no doubt.
  const goesByName =
    best.named ||
    fits.every(({ named }) => !named) ||
    (isExplained && best.score >= 2 * SURE && best.explained === 1);
  if (isStrong && goesByName && best.score - next.score >= (isLikely ? 0 : CLEAR_LEAD))
    return { table: best.table };
  const offered = fits
    .filter(({ score, whole, named }) => named || score >= (whole ? 0.5 : 1))
    .filter(({ score, named }) => named || score > best.score - 2 * CLEAR_LEAD)
    .slice(0, MOST_OFFERED);
  if (offered.length === 0) return { table: null };
  const labels = offered.map(({ table }) => TABLES[table].label);
  const question: SheetQuestion = {
    topic: "table",
    title: "What does this sheet hold?",
    place: describePlace(sheet.name, sheet.rows[0].number),
    cause: `the headings could be those of ${new Intl.ListFormat("en-GB", { type: "disjunction" }).format(labels)}`,
    choices: [
      ...offered.map(({ table }, at) => ({ label: labels[at], answers: { table } })),
      { label: "Leave it out", answers: { table: null } },
    ],
    otherwise: "wait",
  };
  return { table: null, question };
}

/** The sheets of a workbook that could hold a table. */
export function sheetsFor(table: TableName, sheets: Sheet[], answers: SheetAnswers): Sheet[] {
  if (sheets.length === 1) return sheets;
  const rated = sheets.map((sheet) => {
    const answersFor = (each: TableName): SheetAnswers => (each === table ? answers : {});
    const fits = tableFits(sheet, { names: [sheet.name ?? ""], answersFor });
    const score = fits.find((fit) => fit.table === table)?.score ?? -Infinity;
    return { sheet, score, isBest: score > 0 && score > fits[0].score - CLEAR_LEAD };
  });
  const suited = rated.filter(({ isBest }) => isBest);
  const top = Math.max(...suited.map(({ score }) => score));
  return suited.filter(({ score }) => score > top - CLEAR_LEAD).map(({ sheet }) => sheet);
}
