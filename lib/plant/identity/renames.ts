// A code is a label that can change. A plant lists every change of one, so that whatever was stored under earlier codes
// can find its rows. Browser-safe.
import type { TableName } from "../tables/tables.ts";

export interface Rename {
  /** Counts from 1 in each plant. Infinity for one that a what-if makes, which is not saved. */
  number: number;
  table: TableName;
  from: string;
  to: string;
}

/** Gives a row's code at another time, by its table and its code. */
export type Recode = (table: TableName, code: string) => string;

const LONGEST_STEM = 190;

/** How many of the plant's own renames these take in. Whatever stores codes stores this number with them. */
export function lastRename(renames: readonly Rename[], known: number = 0): number {
  return renames.reduce((last, { number }) => (number < Infinity ? Math.max(last, number) : last), known);
}

/** From the codes before these renames to those after. A deleted row whose code another has taken gets one of its own. */
export function codesAfter(renames: readonly Rename[]): Recode {
  /** By code now, the code at first; null for a code that is free, or that a newer row has. */
  const holders = new Map<string, string | null>();
  const latest = new Map<string, string>();
  for (const { table, from, to } of renames) {
    const holderOf = (code: string): string | null => {
      const holder = holders.get(keyOf(table, code));
      return holder === undefined ? code : holder;
    };
    const [renamed, deleted] = [holderOf(from), holderOf(to)];
    if (deleted !== null) latest.set(keyOf(table, deleted), `${deleted.slice(0, LONGEST_STEM)} (deleted)`);
    if (renamed !== null) latest.set(keyOf(table, renamed), to);
    holders.set(keyOf(table, from), null).set(keyOf(table, to), renamed);
  }
  return (table, code) => latest.get(keyOf(table, code)) ?? code;
}

/** From the codes after these renames to those that the rows first had, which no later rename changes. */
export function firstCodes(renames: readonly Rename[]): Recode {
  const first = new Map<string, string>();
  for (const { table, from, to } of renames) {
    first.set(keyOf(table, to), first.get(keyOf(table, from)) ?? from);
    first.delete(keyOf(table, from));
  }
  return (table, code) => first.get(keyOf(table, code)) ?? code;
}

function keyOf(table: TableName, code: string): string {
  return `${table}\n${code}`;
}
