// Finds the columns that a heading could name. Which of them it holds is for its cells to show.
import { type Column, isNumeric, type Named } from "../../plant/tables/column.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import { foldName } from "../values/text.ts";
import { convertUnit, isTime } from "../values/units.ts";
import { COLUMN_FORMS } from "../vocabulary/column-forms.ts";
import {
  CODE_NAMES,
  COLUMN_NAMES,
  LINE_GROUPS,
  PRODUCT_WORDS,
  SUBJECT_WORDS,
} from "../vocabulary/column-names.ts";
import {
  type Heading,
  isQuantityUnit,
  parseHeading,
  spaced,
  splitCostPeriod,
  unitOf,
} from "./heading-words.ts";

/** The sheet of our own workbooks that explains the others. */
export const GUIDE_SHEET = "Guide";

/** The columns whose headings may say how long a unit is held or late for. */
export const PERIOD_COSTS = ["holdingCost", "backlogCost"];

/** How surely a heading names a column. */
export const STRENGTH = {
  /** The column's own name, in the table or on screen. */
  own: 1,
  alias: 0.9,
  /** A name that other systems use. */
  foreign: 0.8,
  /** Taken only for want of a better heading. */
  spare: 0.55,
  /** Asked about, unless its cells confirm it. */
  doubtful: 0.3,
} as const;
/** What is taken off for another spelling, for each word added, for a unit we cannot convert, and down a list. */
const LESS = { respelt: 0.05, word: 0.01, unit: 0.2, place: 0.001 };

/** A column of a table, or one of its `COLUMN_FORMS`. */
export interface Target {
  name: string;
  column: Column;
  isForm: boolean;
  /** The table whose codes it holds. */
  codesOf?: TableName;
}

export interface NameMatch {
  target: Target;
  strength: number;
  /** What the heading says that the figures are in, as in "Setup (h)". */
  unit?: string;
  /** A time whose heading has no unit: "Cycle time" is as often in seconds as in minutes. */
  lacksUnit?: boolean;
}

interface KnownName extends Heading {
  target: Target;
  key: string;
  strength: number;
  /** The words that a heading may add to it. */
  extras: Set<string>;
  /** Initials stand only for themselves: "OP" is an order, and "Operation" is not. */
  initials?: RegExp;
}

/** "Custo de estocagem" and "Custo estocagem" are one name. Remembered mappings are stored under this key. */
export function nameKey(name: string): string {
  const plain = name.slice(0, 200).replace(/[_.]/g, " ");
  return foldName(
    plain.replace(/(?<=\S) +(?:d[aeo]s?|of|the)(?= +\S)/gi, "").replace(/\bc[oó]d\b/i, "codigo"),
  );
}

export function namesOf({ label, portuguese, aliases }: Named): string[] {
  return [label, portuguese, ...aliases];
}

const targetsByTable = new Map<TableName, Target[]>();
const namesByTable = new Map<TableName, KnownName[]>();

export function targetsOf(table: TableName): Target[] {
  if (!targetsByTable.has(table)) {
    const columns = Object.entries(TABLES[table].columns).map(([name, column]): Target => {
      const codesOf = name === "code" ? table : (column.references as TableName | undefined);
      return { name, column, isForm: false, codesOf };
    });
    const forms = Object.entries(COLUMN_FORMS[table] ?? {}).flatMap(([name, { cells }]) =>
      cells ? [{ name, column: cells, isForm: true }] : [],
    );
    targetsByTable.set(table, [...columns, ...forms]);
  }
  return targetsByTable.get(table)!;
}

function knownNames(table: TableName): KnownName[] {
  if (!namesByTable.has(table))
    namesByTable.set(
      table,
      targetsOf(table).flatMap((target) => namesFor(table, target)),
    );
  return namesByTable.get(table)!;
}

function namesFor(table: TableName, target: Target): KnownName[] {
  const { name, column, isForm, codesOf } = target;
  const extras = new Set(extraWords(table, target));
  const known = (text: string, strength: number): KnownName => {
    const heading = parseHeading(text);
    const initials = /^[A-Z]{2,3}$/.test(text) ? new RegExp(`\\b${text}\\b`, "i") : undefined;
    return { ...heading, target, key: nameKey(heading.name), strength, extras, initials };
  };
  const foreign = isForm
    ? COLUMN_FORMS[table]![name].names
    : (COLUMN_NAMES[table]?.[name] ?? (codesOf && CODE_NAMES[codesOf]));
  const others = (foreign?.split("|") ?? []).map((text, place) => {
    const strength = { "~": STRENGTH.spare, "?": STRENGTH.doubtful }[text[0]];
    // A spare heading that fits the product fits anything else better: a lone "Item" in a bill is the part.
    return strength
      ? known(text.slice(1), strength - (name === "product" ? LESS.word : 0))
      : known(text, STRENGTH.foreign - place * LESS.place);
  });
  if (isForm) return others;
  return [
    ...[name, column.label, column.portuguese].map((text) => known(text, STRENGTH.own)),
    ...column.aliases.map((text) => known(text, STRENGTH.alias)),
    ...others,
  ];
}

/** The words that a heading may add without changing its meaning, as in "Part no." and "Safety stock qty". */
function extraWords(table: TableName, { name, column, codesOf }: Target): string[] {
  const isProduct = codesOf === "products" || (table === "changeovers" && ["from", "to"].includes(name));
  if (isProduct) return ["code", ...PRODUCT_WORDS];
  if (codesOf || ["customer", "supplier"].includes(name)) return ["code"];
  const subject = SUBJECT_WORDS[table]?.split(" ") ?? [];
  if (name === "line" || name === "step" || name === "version") return ["code", ...subject];
  if (["uom", "unit", "timeUnit", "setupUnit"].includes(name)) return ["code", ...PRODUCT_WORDS, ...subject];
  const byUnit = {
    units: ["quantity", "level", "total", "unit", ...PRODUCT_WORDS],
    money: ["unit"],
    percent: ["percent", "rate", "factor"],
    minutes: ["time", "duration", "unit"],
    "units an hour": ["unit", "rate"],
    days: ["time", "working", "business", "calendar"],
    hours: [],
  };
  const byType: Partial<Record<Column["type"], string[]>> = {
    date: ["date"],
    dateTime: ["date", "time", "timestamp", "ts", "at", "on", "by", "hour"],
    time: ["time", "hour", "at"],
    boolean: ["is", "flag"],
  };
  return [...subject, ...(column.unit ? byUnit[column.unit] : (byType[column.type] ?? []))];
}

export interface HeadingMatches {
  /** The surest first. */
  matches: NameMatch[];
  /** Whether the heading belongs to a document's lines, as "Order Lines/Quantity" does. */
  ofLines: boolean;
  /** Whether it says that it is a code, and not only of what: "Part no.", "SKU". */
  saysCode: boolean;
}

const MOST_CACHED = 5000;
const cache = new Map<string, HeadingMatches>();

export function matchHeading(table: TableName, heading: string): HeadingMatches {
  if (!/\p{L}/u.test(heading)) return { matches: [], ofLines: false, saysCode: false };
  const key = `${table}\n${heading.slice(0, 200)}`;
  if (cache.size > MOST_CACHED) cache.clear();
  if (!cache.has(key)) cache.set(key, findMatches(table, heading.slice(0, 200)));
  return cache.get(key)!;
}

function findMatches(table: TableName, written: string): HeadingMatches {
  const { field, ofLines } = splitPath(table, written);
  const [text, period] = table === "products" ? splitCostPeriod(field) : [field];
  const heading = parseHeading(text);
  const key = nameKey(heading.name);
  const isPlainCode = heading.words.join() === "code" && !heading.per;
  const found = isPlainCode
    ? plainCodeMatches(table, key)
    : knownNames(table).flatMap((name) => matchName(heading, key, name) ?? []);
  const matches = found
    .filter(({ target }) => !period || PERIOD_COSTS.includes(target.name))
    .sort((a, b) => b.strength - a.strength)
    .filter(({ target }, at, all) => all.findIndex((other) => other.target === target) === at);
  const saysCode = !isPlainCode && heading.words.some((word) => /^(?:code|sku|matnr|reference)$/.test(word));
  return { matches, ofLines, saysCode };
}

/** Odoo writes a field as a path, such as `bom_line_ids/product_id/id`, and ERPNext puts its table in brackets. */
function splitPath(table: TableName, heading: string): { field: string; ofLines: boolean } {
  const isGroup = (text: string = ""): boolean =>
    LINE_GROUPS[table]?.test(spaced(text).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase()) ?? false;
  const [, name, bracketed] = /^(.+) \(([^()]+)\)$/.exec(heading) ?? [];
  if (isGroup(bracketed)) return { field: name, ofLines: true };
  const path = heading.split("/");
  const ofLines = path.length > 1 && isGroup(path[0]);
  const field = path
    .slice(ofLines ? 1 : 0)
    .join("/")
    .replace(/\/(?:\.?id|external id|internal reference|default_code)$/i, " code")
    .replace(/\/(?:display[ _])?name$/i, "");
  return { field, ofLines };
}

/** A plain "Code" is the row's own, or else its product's. "No." and "Id" may only count the rows. */
function plainCodeMatches(table: TableName, key: string): NameMatch[] {
  const isCode = ["code", "codigo"].includes(key);
  const strengths: Record<string, number> = {
    code: isCode && TABLES[table].columns.code?.label === "Code" ? 1.3 : isCode ? 0.7 : 0.6,
    ...(key !== "id" && { component: 0.56 }),
    ...(key !== "id" && TABLES[table].columns.product?.required && { product: 0.5 }),
    ...(isCode && TABLES[table].key.length === 2 && { product: 1.25 }),
    ...(key === "no" && table === "routings" && { machine: 0.52 }),
  };
  return targetsOf(table)
    .filter(({ name }) => name in strengths)
    .map((target) => ({ target, strength: strengths[target.name] }));
}

function matchName(heading: Heading, key: string, known: KnownName): NameMatch | undefined {
  const { name, column } = known.target;
  const isExact = key === known.key;
  const added = isExact ? 0 : wordsAdded(heading, known);
  if (added === undefined || (isExact && !known.per && heading.bracketed && !dividesAlike(heading, known)))
    return undefined;
  let strength = known.strength - (isExact ? 0 : LESS.respelt + added * LESS.word);
  if (!isNumeric(column))
    return { target: known.target, strength: strength - (heading.bracketed ? LESS.unit : 0) };

  // Our own "Units per worker-day" and "Hours a day" need no conversion.
  const isOurs = isExact && known.strength >= STRENGTH.own && !heading.bracketed;
  const unit = isOurs ? undefined : (unitOf(heading, name, column) ?? known.bracketed);
  const factor = unit === undefined ? 1 : convertUnit(unit, column.unit);
  if (factor === undefined) return undefined;
  if (typeof factor !== "number") strength -= LESS.unit;
  const isTimeOfWork = ["minutesPerUnit", "fixedMinutes", "minutes"].includes(name);
  const lacksUnit = isTimeOfWork && !isOurs && (unit ?? "/").startsWith("/");
  return { target: known.target, strength: strength - (lacksUnit ? LESS.respelt : 0), unit, lacksUnit };
}

/** How many words the heading adds to a name; undefined if it lacks one, or adds one that changes the meaning. */
function wordsAdded(heading: Heading, known: KnownName): number | undefined {
  const { column, name } = known.target;
  if (!dividesAlike(heading, known) || known.initials?.test(heading.name) === false) return undefined;
  const isTimed = column.unit === "minutes" || column.unit === "days";
  const counts = column.unit === "units" || column.unit === "units an hour";
  const essence = (words: string[]): string[] =>
    words
      .filter((word) => !isTimed || (word !== "time" && !isTime(word)))
      .map((word) => (counts && name !== "packSize" && isQuantityUnit(word) ? "quantity" : word));
  const [theirs, ours] = [essence(heading.words), essence(known.words)];
  // "Units" are a quantity and "Peça" is a product, but "Unit" is neither. "Code" alone has rules of its own.
  const isUnitAlone =
    ours.join() === "unit" && !known.per && !/^(?:unit|uom|timeUnit|minutesPerUnit)$/.test(name);
  if ((isUnitAlone && theirs.length === 1) || ours.join() === "code") return undefined;
  // With its unit of time gone, "Minutes" has no word left that a heading must have.
  const saysTime = heading.words.some((word) => word === "time" || isTime(word));
  if (isTimed && !saysTime && !heading.bracketed && ours.every((word) => word === "unit")) return undefined;
  const added = theirs.filter((word) => !ours.includes(word));
  const fits = ours.every((word) => theirs.includes(word)) && added.every((word) => known.extras.has(word));
  return fits ? added.length : undefined;
}

/** "Units per minute" is a rate as "Units per hour" is, but "Cost per hour" is no "Cost". */
function dividesAlike({ per }: Heading, { per: ours, target: { name, column } }: KnownName): boolean {
  const converts = column.unit === "minutes" || column.unit === "units an hour";
  if (ours) return per?.kind === ours.kind && (converts ? per.kind !== "other" : per.text === ours.text);
  if (!per) return true;
  if (column.unit === "units an hour") return per.kind === "time";
  if (name === "minutesPerUnit") return per.kind === "piece" || isQuantityUnit(per.text);
  if (column.unit === "minutes") return per.kind === "lot";
  if (column.unit === "money") return per.kind === "piece" || isQuantityUnit(per.text);
  const isUsage = column.aliases.includes("Usage");
  return (
    isUsage && (per.kind === "piece" || per.kind === "lot" || /parent|assembly|product|fg/.test(per.text))
  );
}

/** The column that a heading names for sure, whatever its cells. */
export function matchColumn(table: TableName, heading: string): NameMatch | undefined {
  return matchHeading(table, heading).matches.find(({ strength }) => strength > STRENGTH.spare);
}

export function isKnownHeading(heading: string): boolean {
  return TABLE_NAMES.some((table) => matchColumn(table, heading));
}

export function isCalled(name: string, key: string, named: Named): boolean {
  return [key, ...namesOf(named)].some((own) => nameKey(own) === nameKey(name));
}

/** A sheet's or a file's name without its extension and its numbers: "orders 2027-03 (2).csv" is "orders". */
export function bareName(name: string): string {
  return name.replace(/\.(csv|tsv|txt|xls[xm]?)$/i, "").replace(/\(.*\)|\d+/g, " ");
}

/** The table that has this name, as in "Pedidos" or "orders 2027-03 (2).csv". */
export function matchTable(name: string): TableName | undefined {
  const bare = bareName(name);
  return (
    TABLE_NAMES.find((table) => nameKey(table) === nameKey(bare)) ??
    TABLE_NAMES.find((table) => isCalled(bare, table, TABLES[table]))
  );
}
