// Recognises the names that files give to tables and columns, in English and Portuguese.
import type { Column, Named } from "../../plant/tables/column.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import { foldName } from "../values/text.ts";
import { PER, secondsIn, unitFactor } from "../values/units.ts";
import { looseKey, splitBrackets, splitCostPeriod, timeUnitIn, unitOf, wordsOf } from "./heading-words.ts";
import { CODE_NAMES, COLUMN_NAMES, TIMED_NAMES } from "./vocabulary.ts";

/** The sheet of our own workbooks that explains the others. */
export const GUIDE_SHEET = "Guide";

export interface NameMatch {
  column: string;
  /** 0 for the column's own name, 1 for an alias, 2 for another form of either, and more for the vocabulary's. */
  rank: number;
  /** What the heading says that the figures are in, as in "Setup (h)". */
  unit?: string;
}

interface NameIndex {
  exact: Map<string, NameMatch>;
  loose: Map<string, NameMatch>;
  timed: Map<string, NameMatch>;
}

const LAST_RESORT = 99;

/** The columns whose headings may say how long a unit is held or late for. */
export const PERIOD_COSTS = ["holdingCost", "backlogCost"];

/** "Custo de estocagem" and "Custo estocagem" are one name. Remembered mappings are stored under this key. */
export function nameKey(name: string): string {
  const spaced = name.slice(0, 200).replace(/[_.]/g, " ");
  return foldName(
    spaced.replace(/(?<=\S) +(?:d[aeo]s?|of|the)(?= +\S)/gi, "").replace(/\bc[oó]d\b/i, "codigo"),
  );
}

function namesOf({ label, portuguese, aliases }: Named): string[] {
  return [label, portuguese, ...aliases];
}

const indexes = new Map<TableName, NameIndex>();

function indexOf(table: TableName): NameIndex {
  if (!indexes.has(table)) indexes.set(table, buildIndex(table));
  return indexes.get(table)!;
}

/** A name goes to the first column that claims it, so surer forms are entered first. */
function buildIndex(table: TableName): NameIndex {
  const index: NameIndex = { exact: new Map(), loose: new Map(), timed: new Map() };
  const enter = (kind: keyof NameIndex, key: string, column: string, rank: number): void => {
    if (!index[kind].has(key)) index[kind].set(key, { column, rank });
  };
  const columns = Object.entries(TABLES[table].columns);
  for (const [name, { label, portuguese }] of columns)
    for (const own of [name, label, portuguese]) enter("exact", nameKey(own), name, 0);
  for (const [name, { aliases }] of columns)
    for (const alias of aliases) enter("exact", nameKey(alias), name, 1);

  const names = columns.flatMap(([name, column]) => {
    const holdsCodeOf = name === "code" ? table : (column.references as TableName);
    const further = (COLUMN_NAMES[table]?.[name] ?? CODE_NAMES[holdsCodeOf])?.split("|") ?? [];
    return [
      ...namesOf(column).map((text) => ({ text, name, column, rank: 2 })),
      ...further.map((text, place) => ({ text, name, column, rank: 3 + place })),
    ];
  });
  for (const { text, name, rank } of names) enter("exact", nameKey(text), name, rank);
  // A plain "No." often only counts the rows. Forecasts and routings may have the product under a plain "Code".
  if (["code", "product"].includes(TABLES[table].key[0]))
    enter("loose", "code", TABLES[table].key[0], LAST_RESORT);
  // "Units" are a quantity and "Peça" is a product, but "Unit" is neither.
  const known = names.filter(({ text, name }) => name === "unit" || looseKey(text) !== "unit");
  const subjects = known.filter(({ name, text }) => name === "code" && !wordsOf(text).includes("code"));
  for (const { text, name, rank } of known) enter("loose", looseKey(text), name, rank);
  for (const { text, name, column, rank } of known) {
    enter("loose", looseKey(`${kindWord(name, column)} ${text}`), name, rank);
    if (column.unit === "money") enter("loose", looseKey(`${text} per unit`), name, rank);
  }
  for (const { text, name, column, rank } of known.filter((each) => each.name !== "code")) {
    // "Part description" and "Order status" say whose column it is.
    for (const subject of name === "name" ? subjects : subjects.slice(0, 4)) {
      for (const longer of [text, `${kindWord(name, column)} ${text}`])
        enter("loose", looseKey(`${subject.text} ${longer}`), name, rank);
    }
  }
  for (const [name, names] of Object.entries(TIMED_NAMES[table] ?? {}))
    names.split("|").forEach((text, place) => enter("timed", timedKey(text), name, 3 + place));
  return index;
}

/** The word that a heading may add without changing its meaning, as in "Part no." and "Safety stock qty". */
function kindWord(name: string, { type, unit, references }: Column): string {
  if (name === "code" || name === "customer" || references) return "code";
  if (type === "date" || type === "dateTime") return "date";
  return unit === "units" ? "quantity" : "";
}

function timedKey(name: string): string {
  const words = wordsOf(name.split(PER)[0]).filter((word) => word !== "time" && !secondsIn(word));
  return words.sort().join(" ");
}

export function matchColumn(table: TableName, heading: string): NameMatch | undefined {
  if (!/\p{L}/u.test(heading)) return undefined;
  const [withoutPeriod, period] = table === "products" ? splitCostPeriod(heading) : [heading];
  const match = lookUp(indexOf(table), withoutPeriod);
  if (!match || (period && !PERIOD_COSTS.includes(match.column))) return undefined;
  const column = TABLES[table].columns[match.column];
  const unit = unitOf(withoutPeriod, column);
  if (unit === undefined) return match;
  // "Quantity (thousands)" is not our Quantity.
  return unitFactor(unit, column.unit) === undefined ? undefined : { ...match, unit };
}

function lookUp({ exact, loose, timed }: NameIndex, heading: string): NameMatch | undefined {
  const [name, bracketed = ""] = splitBrackets(heading);
  const named = exact.get(nameKey(name)) ?? loose.get(looseKey(name));
  if (named || timed.size === 0) return named;
  return timeUnitIn(bracketed) || timeUnitIn(name) ? timed.get(timedKey(name)) : undefined;
}

export function isKnownHeading(heading: string): boolean {
  return TABLE_NAMES.some((table) => matchColumn(table, heading));
}

export function isCalled(name: string, key: string, named: Named): boolean {
  return [key, ...namesOf(named)].some((own) => nameKey(own) === nameKey(name));
}

/** The table that a sheet or a file is named after, as in "Pedidos" or "orders 2027-03 (2).csv". */
export function matchTable(name: string): TableName | undefined {
  const bare = name.replace(/\.(csv|tsv|txt|xls[xm]?)$/i, "").replace(/\(.*\)|\d+/g, " ");
  return TABLE_NAMES.find((table) => isCalled(bare, table, TABLES[table]));
}

/** Whether one of the table's names is among the words of a longer one, such as "Sales forecast 2027". */
export function mentionsTable(name: string, table: TableName): boolean {
  const words = wordsOf(name);
  return namesOf(TABLES[table]).some((own) => wordsOf(own).every((word) => words.includes(word)));
}
