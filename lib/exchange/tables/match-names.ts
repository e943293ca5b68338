// Recognises the names that files give to tables and columns, in English and Portuguese.
import type { Column, Named } from "../../plant/tables/column.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import { foldName } from "../values/text.ts";
import { unitFactor } from "../values/units.ts";

/** The sheet of our own workbooks that explains the others. */
export const GUIDE_SHEET = "Guide";

export interface NameMatch {
  column: string;
  /** 0 for the column's own name, 1 for an alias, 2 for a longer form such as "Product name". */
  rank: number;
  /** What the heading gives in brackets, as in "Setup (h)". */
  unit?: string;
}

/** "Custo de estocagem" and "Custo estocagem" are one name. */
export function nameKey(name: string): string {
  const spaced = name.slice(0, 200).replace(/[_.]/g, " ");
  return foldName(
    spaced.replace(/(?<=\S) +(?:d[aeo]s?|of|the)(?= +\S)/gi, "").replace(/\bc[oó]d\b/i, "codigo"),
  );
}

const indexes = new Map<TableName, Map<string, NameMatch>>();

function indexOf(table: TableName): Map<string, NameMatch> {
  const known = indexes.get(table);
  if (known) return known;
  const index = new Map<string, NameMatch>();
  const columns = Object.entries(TABLES[table].columns);
  const [code] = columns.filter(([name]) => name === "code").map(([, column]) => column);
  const nouns = (column: Column): string[] => [column.label, column.portuguese, ...column.aliases];
  const namesByRank: ((name: string, column: Column) => readonly string[])[] = [
    (name, column) => [name, column.label, column.portuguese],
    (_, column) => column.aliases,
    (name, column) => {
      if (name === "name" && code) return nouns(code).flatMap((noun) => longerForms(noun, nouns(column)));
      if (name !== "code" && !column.references) return [];
      return nouns(column).flatMap((noun) =>
        longerForms(noun, ["code", "id", "no", "number", "código", "número"]),
      );
    },
  ];
  namesByRank.forEach((namesOf, rank) => {
    for (const [name, column] of columns) {
      for (const key of namesOf(name, column).map(nameKey))
        if (!index.has(key)) index.set(key, { column: name, rank });
    }
  });
  // Forecasts and routings are often exported with the product's code under a plain "Code".
  if (!code && Object.hasOwn(TABLES[table].columns, "product") && TABLES[table].key[0] === "product") {
    for (const key of ["code", "codigo"]) index.set(key, { column: "product", rank: 2 });
  }
  indexes.set(table, index);
  return index;
}

function longerForms(noun: string, words: string[]): string[] {
  return words.flatMap((word) => [`${noun} ${word}`, `${word} ${noun}`]);
}

export function matchColumn(table: TableName, heading: string): NameMatch | undefined {
  const index = indexOf(table);
  const [, name, unit] = /^(.+?)\s*[([]([^()[\]]*)[)\]][\s*]*$/s.exec(heading.slice(0, 200)) ?? [];
  const match = name ? index.get(nameKey(name)) : undefined;
  if (!match) return index.get(nameKey(heading));
  const column = TABLES[table].columns[match.column];
  if (column.type !== "number" && column.type !== "integer") return match;
  // "Quantity (thousands)" is not our Quantity.
  return unitFactor(unit.trim(), column.unit) === undefined ? undefined : { ...match, unit: unit.trim() };
}

export function isKnownHeading(heading: string): boolean {
  return TABLE_NAMES.some((table) => matchColumn(table, heading));
}

export function isCalled(name: string, key: string, { label, portuguese, aliases }: Named): boolean {
  return [key, label, portuguese, ...aliases].some((own) => nameKey(own) === nameKey(name));
}

/** The table that a sheet or a file is named after, as in "Pedidos" or "orders 2027-03 (2).csv". */
export function matchTable(name: string): TableName | undefined {
  const bare = name.replace(/\.(csv|tsv|txt|xls[xm]?)$/i, "").replace(/\(.*\)|\d+/g, " ");
  return TABLE_NAMES.find((table) => isCalled(bare, table, TABLES[table]));
}
