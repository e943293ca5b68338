// Finds a sheet's header and decides what each of its columns holds.
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { Sheet, SheetRow } from "../files/sheet.ts";
import { columnLetters, type FileCell, isBlank } from "../values/cell.ts";
import { dateReadings, readPeriod, readSerial } from "../values/dates.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import { matchColumn, nameKey } from "./match-names.ts";

/** By heading: the column that it holds, or null to leave it out. */
export type ColumnMapping = Record<string, string | null>;

export interface FileColumn {
  index: number;
  heading: string;
  /** Null for a column that is left out. */
  column: string | null;
  /** In a cross table, the column that the heading itself is a value of. */
  across?: string;
  unit?: string;
}

export interface Layout {
  header: SheetRow;
  body: SheetRow[];
  columns: FileColumn[];
  /** What keeps the sheet from being read until its columns are mapped. */
  faults: string[];
}

const HEADER_DEPTH = 50;
export const TOTAL = /^(?:grand |sub-? ?)?(?:totals?|totais|sum|soma)(?: geral)?:?$/i;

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
  const faults: string[] = [];
  const columns = matchHeadings(header, table, chosen, faults);
  if (table === "routings") takeOperationNumbers(columns, body, chosen);
  const free = columns.filter(({ column, heading }) => !column && !chosen.has(nameKey(heading)));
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
  const periods =
    table === "demand" && names.includes("date") ? "; periods across the columns need their year" : "";
  return `there is no ${labels} column among ${found.slice(0, 12).join(", ")}${found.length > 12 ? ", …" : ""}${periods}`;
}

/** The row with most known headings. Titles, export details and group names above it have fewer. */
function findHeader(rows: SheetRow[], table: TableName, chosen: Map<string, string | null>): number {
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
  // One known word in a narrow row is a title, such as "Date: 4 March".
  if (scores[best] >= 2 || (scores[best] > 0 && top[best].length * 2 >= widest)) return best;
  const firstWide = top.findIndex(({ length }) => length >= Math.max(Math.min(2, widest), widest - 1));
  return scores[best] > 0 && firstWide > best + 1 ? best : firstWide;
}

function matchHeadings(
  header: SheetRow,
  table: TableName,
  chosen: Map<string, string | null>,
  faults: string[],
): FileColumn[] {
  const claims = header.cells.map((cell, index) => {
    const heading = cellText(cell);
    const match = matchColumn(table, heading);
    const column = chosen.get(nameKey(heading));
    if (column === undefined || (column && !Object.hasOwn(TABLES[table].columns, column))) {
      return { index, heading, column: match?.column ?? null, rank: match?.rank ?? 0, unit: match?.unit };
    }
    return { index, heading, column, rank: -1, unit: match?.column === column ? match.unit : undefined };
  });
  return claims.map(({ rank, ...claim }) => {
    const rivals = claim.column
      ? claims.filter(({ column, index }) => column === claim.column && index !== claim.index)
      : [];
    if (rivals.some((rival) => rival.rank < rank)) return { ...claim, column: null };
    const twin = rivals.find((rival) => rival.rank === rank && rival.index < claim.index);
    if (twin) {
      const both = [twin, claim].map(({ index, heading }) => `${columnLetters(index)} (${quote(heading)})`);
      faults.push(
        `columns ${both.join(" and ")} could both be ${TABLES[table].columns[claim.column!].label}; keep one`,
      );
    }
    return claim;
  });
}

/** ERP systems call a step's number its operation. Read as a name, it would turn a route into one step. */
function takeOperationNumbers(
  columns: FileColumn[],
  body: SheetRow[],
  chosen: Map<string, string | null>,
): void {
  const operation = columns.find(
    ({ column, heading }) => column === "operation" && !chosen.has(nameKey(heading)),
  );
  if (!operation || holds(columns, "step")) return;
  const texts = body
    .slice(0, HEADER_DEPTH)
    .map(({ cells }) => cellText(cells[operation.index]))
    .filter(Boolean);
  if (texts.length > 0 && texts.every((text) => /^\d+$/.test(text))) operation.column = "step";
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
  const candidates = free.filter(
    (column) => column !== side && column.heading && !TOTAL.test(column.heading),
  );
  const dated = cross.across === "date";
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
  return Boolean(
    dateReadings(text) ?? readPeriod(text) ?? (/^\d{5}$/.test(text) ? readSerial(Number(text)) : null),
  );
}
