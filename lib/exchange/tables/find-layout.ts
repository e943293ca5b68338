// Finds a sheet's header and decides what each of its columns holds.
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Sheet, SheetRow } from "../files/sheet.ts";
import { columnLetters, type FileCell, isBlank } from "../values/cell.ts";
import { dateReadings, lacksYear, readPeriod, readSerial } from "../values/dates.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import { type Chosen, type FileColumn, matchColumns } from "./match-columns.ts";
import { matchColumn, nameKey } from "./match-names.ts";

/** By heading: the column or the form that it holds, or null to leave it out. */
export type ColumnMapping = Record<string, string | null>;

export interface Layout {
  header: SheetRow;
  body: SheetRow[];
  columns: FileColumn[];
  /** What keeps the sheet from being read until its columns are mapped. */
  faults: string[];
}

const HEADER_DEPTH = 50;
export const TOTAL = /^(?:grand |sub-? ?)?(?:totals?|totais|sum|soma)(?: geral)?:?$/i;
/** Columns that sum others up: "Total", "FY total", "Q1", "1º trim". */
const SUMMARY_HEADING =
  /\b(?:(?:sub)?tota(?:ls?|is)|sum|soma|average|m[eé]dia|ytd|trim(?:estre)?)\b|^Q[1-4](?:\W+\d+)?$/i;

/** The tables that people also keep as a cross table: one column's values down the side, another's on top. */
const CROSS_TABLES = [
  { table: "demand", down: "product", across: "date", value: "quantity" },
  { table: "demand", down: "date", across: "product", value: "quantity" },
  { table: "changeovers", down: "from", across: "to", value: "minutes" },
] as const;

export function findLayout(sheet: Sheet, table: TableName, mapping: ColumnMapping = {}): Layout {
  const chosen = new Map(Object.entries(mapping).map(([heading, column]) => [nameKey(heading), column]));
  const at = findHeader(sheet.rows, table, chosen);
  const header = sheet.rows[at];
  const body = sheet.rows.slice(at + 1);
  const { columns, faults } = matchColumns(table, { header, body }, chosen);
  const free = columns.filter(
    ({ column, form, heading }) => !column && !form && !chosen.has(nameKey(heading)),
  );
  for (const cross of CROSS_TABLES)
    if (cross.table === table) spread(cross, { header, body, columns, faults }, free);

  const missing = TABLES[table].key.filter(
    (key) => TABLES[table].columns[key].required && !holds(columns, key),
  );
  if (missing.length > 0) faults.push(missingColumns(table, missing, columns));
  return { header, body, columns, faults };
}

export function holds(columns: FileColumn[], name: string): boolean {
  return columns.some(({ column, across }) => column === name || across === name);
}

export function missingColumns(table: TableName, names: string[], columns: FileColumn[]): string {
  const labels = names.map((name) => TABLES[table].columns[name].label).join(" or ");
  const found = columns.filter(({ heading }) => heading).map(({ heading }) => quote(heading));
  return `there is no ${labels} column among ${found.slice(0, 12).join(", ")}${found.length > 12 ? ", …" : ""}`;
}

/** The row with most known headings. Titles, export details and group names above it have fewer. */
function findHeader(rows: SheetRow[], table: TableName, chosen: Chosen): number {
  const top = rows.slice(0, HEADER_DEPTH).map(({ cells }) => cells.filter((cell) => !isBlank(cell)));
  const scores = top.map((cells) => {
    const named = cells
      .map(cellText)
      .map((text) => chosen.get(nameKey(text)) ?? matchColumn(table, text)?.column);
    const known = new Set(named.filter(Boolean)).size;
    const periods = known > 0 && table === "demand" ? cells.filter(isPeriod).length : 0;
    // A key outweighs a title that happens to be a column's name, such as "Stock".
    return known + periods + (named.includes(TABLES[table].key[0]) ? 0.5 : 0);
  });
  const widest = Math.max(...top.map(({ length }) => length));
  const best = scores.indexOf(Math.max(...scores));
  // Further down, a row of data may happen to hold more of our words than a sound header does.
  const sound = scores.findIndex((score, at) => score > 2 && top[at].length === widest);
  if (sound >= 0 && sound < best - 1) return sound;
  // One known word in a narrow row is a title, such as "Date: 4 March".
  if (scores[best] >= 2 || (scores[best] > 0 && top[best].length * 2 >= widest)) return best;
  const firstWide = top.findIndex(({ length }) => length >= Math.max(Math.min(2, widest), widest - 1));
  return scores[best] > 0 && firstWide > best + 1 ? best : firstWide;
}

function spread(
  cross: (typeof CROSS_TABLES)[number],
  { header, body, columns, faults }: Layout,
  free: FileColumn[],
): void {
  if (holds(columns, cross.across) || holds(columns, cross.value)) return;
  const firstFilled = body[0]?.cells.findIndex((cell) => !isBlank(cell));
  const side =
    columns.find(({ column }) => column === cross.down) ?? free.find(({ index }) => index === firstFilled);
  const dated = cross.across === "date";
  const isSummary = ({ heading }: FileColumn): boolean => (dated ? SUMMARY_HEADING : TOTAL).test(heading);
  const candidates = free.filter((column) => column !== side && column.heading && !isSummary(column));
  const spreading = dated ? candidates.filter(({ index }) => isPeriod(header.cells[index])) : candidates;
  if (!side || spreading.length < (dated ? 1 : 2) || (cross.down === "date" && side.column === null)) return;

  side.column = cross.down;
  for (const column of spreading) Object.assign(column, { column: cross.value, across: cross.across });
  // A mistyped period between two good ones would otherwise lose its demand without a word.
  const lost = candidates.filter(
    ({ index, column, heading }) =>
      !column && index > spreading[0].index && (index < spreading.at(-1)!.index || /^[\d\W]+$/.test(heading)),
  );
  for (const { index, heading } of lost) {
    faults.push(`column ${columnLetters(index)} (${quote(heading)}) is not a date, a week or a month`);
  }
}

function isPeriod(cell: FileCell): boolean {
  const text = cellText(cell);
  return (
    lacksYear(text) ||
    Boolean(
      dateReadings(text) ?? readPeriod(text) ?? (/^\d{5}$/.test(text) ? readSerial(Number(text)) : null),
    )
  );
}
