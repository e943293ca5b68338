// Decides which column of a table each column of a sheet holds, by its heading and where that is not enough, its cells.
import { own } from "../../engines/fields.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { SheetRow } from "../files/sheet.ts";
import { columnLetters } from "../values/cell.ts";
import { cellText, readCell } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import { unitFactor } from "../values/units.ts";
import { looseKey, unitOf, wordsOf } from "./heading-words.ts";
import { matchColumn, nameKey } from "./match-names.ts";
import { COLUMN_FORMS, OUTSTANDING_WORDS } from "./vocabulary.ts";

export interface FileColumn {
  index: number;
  heading: string;
  /** Null for a column that is left out, or that holds only a part of a value. */
  column: string | null;
  /** Which of the table's `COLUMN_FORMS` it holds. */
  form?: string;
  /** In a cross table, the column that the heading itself is a value of. */
  across?: string;
  unit?: string;
}

interface Claim extends FileColumn {
  /** Of two claims to one column, the lower wins. */
  rank: number;
  /** The first few cells that are not blank. */
  texts: string[];
}

/** By `nameKey` of a heading: the column or form that the planner chose for it, or null to leave it out. */
export type Chosen = ReadonlyMap<string, string | null>;

const BY_HAND = -1;
const ROWS_SAMPLED = 50;

export function matchColumns(
  table: TableName,
  { header, body }: { header: SheetRow; body: SheetRow[] },
  chosen: Chosen,
): { columns: FileColumn[]; faults: string[] } {
  const sample = body.slice(0, ROWS_SAMPLED);
  const claims = header.cells.map((cell, index): Claim => {
    const heading = cellText(cell);
    const texts = sample
      .map(({ cells }) => cellText(cells[index]))
      .filter((text) => text && text !== heading);
    const match = chosenMatch(table, heading, chosen) ?? matchColumn(table, heading);
    return { index, heading, texts, column: null, rank: Infinity, ...match };
  });
  const automatic = claims.filter(({ rank }) => rank !== BY_HAND);
  takeParts(table, automatic, claims);
  for (const claim of automatic) correctByCells(table, claim, claims);
  for (const claim of automatic) yieldToCode(table, claim, claims);
  if (table === "orders") preferOutstanding(claims);
  return settleRivals(table, claims);
}

function chosenMatch(table: TableName, heading: string, chosen: Chosen): Partial<Claim> | undefined {
  const name = chosen.get(nameKey(heading));
  if (name === undefined) return undefined;
  if (name === null) return { rank: BY_HAND };
  const form = own(COLUMN_FORMS[table] ?? {}, name);
  if (form)
    return {
      column: form.part || form.aside ? null : form.column,
      form: name,
      unit: form.unit,
      rank: BY_HAND,
    };
  const column = own(TABLES[table].columns, name);
  if (!column) return undefined;
  // "ZYKLUS (s)" is in seconds, whoever says which column it is.
  const unit = unitOf(heading, column);
  return { column: name, unit: unit && unitFactor(unit, column.unit) ? unit : undefined, rank: BY_HAND };
}

function isPlainCode({ heading }: Claim): boolean {
  return ["code", "codigo"].includes(nameKey(heading));
}

function areWhole({ texts }: Claim): boolean {
  return texts.length > 0 && texts.every((text) => /^\d{1,6}$/.test(text));
}

/** An order's line and a forecast's year. "Item" is a line only where another column has the product. */
function takeParts(table: TableName, automatic: Claim[], claims: Claim[]): void {
  for (const [form, { part }] of Object.entries(COLUMN_FORMS[table] ?? {})) {
    if (!part || claims.some((claim) => claim.form === form)) continue;
    const isSpare = (claim: Claim): boolean =>
      claim.column === null || claims.some((other) => other !== claim && other.column === claim.column);
    const [found] = part
      .split("|")
      .flatMap((name) => automatic.filter(({ heading }) => looseKey(heading) === looseKey(name)))
      .filter((claim) => areWhole(claim) && isSpare(claim));
    if (found) Object.assign(found, { column: null, form });
  }
}

/** Headings that mean one thing here and another in many files. */
function correctByCells(table: TableName, claim: Claim, claims: Claim[]): void {
  const lacks = (name: string): boolean => !claims.some(({ column }) => column === name);
  const { column, texts } = claim;
  if (column === null) return;
  // ERP systems call a step's number its operation. Read as a name, it would turn a route into one step.
  if (table === "routings" && column === "operation" && lacks("step") && areWhole(claim))
    claim.column = "step";
  // Beside an order's number, a plain "Code" is the product's.
  const numbered = claims.some((other) => other !== claim && other.column === "code");
  if (table === "orders" && isPlainCode(claim) && numbered && lacks("product")) claim.column = "product";
  // In a list of shifts, "From" and "To" are hours rather than the dates between which a shift is valid.
  if (table === "shifts" && column === "from" && lacks("start")) claim.column = "start";
  if (table === "shifts" && column === "to" && lacks("end")) claim.column = "end";
  // "State" may be the customer's, and "Type" the ERP's own. A plain "Status" is never dropped: it may close orders.
  const declared = TABLES[table].columns[column];
  if (declared.choices && !declared.required && texts.length > 0 && (column !== "status" || claim.rank > 0)) {
    if (texts.every((text) => readCell(text, declared, { decimal: null, dates: null }).fault))
      claim.column = null;
  }
}

/** Beside "Product code", a plain "Product" is the name. */
function yieldToCode(table: TableName, claim: Claim, claims: Claim[]): void {
  const { column, heading } = claim;
  if (column === null || (column !== "code" && !TABLES[table].columns[column].references)) return;
  if (looseKey(heading) === looseKey(`${heading} code`)) return;
  const isItsCode = (other: Claim): boolean =>
    looseKey(other.heading) === looseKey(`${heading} code`) ||
    (table !== "orders" && table !== "routings" && isPlainCode(other));
  if (!claims.some((other) => other.column === column && isItsCode(other))) return;
  const named = column === "code" && Object.hasOwn(TABLES[table].columns, "name");
  claim.column = named && !claims.some((other) => other.column === "name") ? "name" : null;
}

/** What is left to deliver is what must be planned. The quantity ordered then tells how much has been delivered. */
function preferOutstanding(claims: Claim[]): void {
  const quantities = claims.filter(({ column }) => column === "quantity").sort((a, b) => a.rank - b.rank);
  for (const claim of quantities) {
    if (claim.rank !== BY_HAND && wordsOf(claim.heading).some((word) => OUTSTANDING_WORDS.includes(word)))
      claim.form = "outstanding";
  }
  const outstanding = quantities.find(
    ({ form, texts, rank }) => form && (texts.length > 0 || rank === BY_HAND),
  );
  const wholes = quantities.filter(({ form }) => !form);
  if (wholes.length === 0) return;
  if (!outstanding || (wholes[0].rank === BY_HAND && outstanding.rank !== BY_HAND)) {
    for (const claim of quantities) if (claim.form) Object.assign(claim, { column: null, form: undefined });
    return;
  }
  for (const claim of wholes) claim.column = null;
  if (!claims.some(({ form }) => form === "ordered")) wholes[0].form = "ordered";
}

function settleRivals(table: TableName, claims: Claim[]): { columns: FileColumn[]; faults: string[] } {
  const faults: string[] = [];
  const columns = claims.map(({ rank, index, heading, column, form, unit }): FileColumn => {
    const claim = { index, heading, column, form, unit };
    if (claim.column === null) return claim;
    const rivals = claims.filter((other) => other.column === column && other.index !== index);
    if (rivals.some((rival) => rival.rank < rank)) return { ...claim, column: null, form: undefined };
    const twin = rivals.find((rival) => rival.rank === rank && rival.index < index);
    if (twin) {
      const both = [twin, claim].map((each) => `${columnLetters(each.index)} (${quote(each.heading)})`);
      faults.push(
        `columns ${both.join(" and ")} could both be ${TABLES[table].columns[claim.column].label}; keep one`,
      );
    }
    return claim;
  });
  return { columns, faults };
}
