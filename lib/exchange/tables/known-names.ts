// The names by which each column of a table is known, indexed by their words.
import { groupBy } from "../../plant/groups.ts";
import type { Column, Named } from "../../plant/tables/column.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import { foldName } from "../values/text.ts";
import { isTime } from "../values/units.ts";
import { COLUMN_FORMS } from "../vocabulary/column-forms.ts";
import { CODE_NAMES, COLUMN_NAMES, PRODUCT_WORDS, SUBJECT_WORDS } from "../vocabulary/column-names.ts";
import { type Heading, isQuantityUnit, parseHeading } from "./heading-words.ts";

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
export const LESS = { respelt: 0.05, word: 0.01, unit: 0.2, place: 0.001 };

/** A column of a table, or one of its `COLUMN_FORMS`. */
export interface Target {
  name: string;
  column: Column;
  isForm: boolean;
  /** The table whose codes it holds. */
  codesOf?: TableName;
}

export interface KnownName extends Heading {
  target: Target;
  key: string;
  /** The words that a heading must have. */
  essence: string[];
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
const namesByTable = new Map<TableName, Map<string, KnownName[]>[]>();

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

/** The few names that a heading could be: those spelt like it, and those whose first word it has. */
export function namesLike(table: TableName, key: string, words: string[]): KnownName[] {
  if (!namesByTable.has(table)) {
    const names = targetsOf(table).flatMap((target) => namesFor(table, target));
    namesByTable.set(table, [
      groupBy(names, (name) => name.key),
      groupBy(names, ({ essence }) => essence[0] ?? ""),
    ]);
  }
  const [byKey, byWord] = namesByTable.get(table)!;
  return [...(byKey.get(key) ?? []), ...words.flatMap((word) => byWord.get(word) ?? [])];
}

/** Words without those that only give the unit: "Setup hours" is "Setup", and "Boxes" is a quantity. */
export function essenceOf(words: string[], { name, column: { unit } }: Target): string[] {
  if (unit === "minutes" || unit === "days") return words.filter((word) => word !== "time" && !isTime(word));
  const counts = (unit === "units" || unit === "units an hour") && name !== "packSize";
  return counts ? words.map((word) => (isQuantityUnit(word) ? "quantity" : word)) : words;
}

function namesFor(table: TableName, target: Target): KnownName[] {
  const { name, column, isForm, codesOf } = target;
  const extras = new Set(extraWords(table, target));
  const known = (text: string, strength: number): KnownName => {
    const heading = parseHeading(text);
    const initials = /^[A-Z]{2,3}$/.test(text) ? new RegExp(`\\b${text}\\b`, "i") : undefined;
    return {
      ...heading,
      target,
      key: nameKey(heading.name),
      essence: essenceOf(heading.words, target),
      strength,
      extras,
      initials,
    };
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
