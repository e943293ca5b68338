// What the plant and the other sheets of an import already say, by which a sheet's cells are recognised.
import type { TableName } from "../../plant/tables/tables.ts";
import { codeInBrackets } from "../vocabulary/cell-words.ts";

/** The tables whose codes other sheets are likely to hold. */
export const CODED_TABLES = ["products", "machines", "resources"] as const;

export interface CodeList {
  table: TableName;
  codes: Set<string>;
  /** By code, from the table's own rows. Absent in a list of codes that were only referred to. */
  details?: Map<string, { name?: string | null; unit?: string | null }>;
}

export class KnownCodes {
  private readonly codesByName = new Map<TableName, Map<string, string | null>>();

  constructor(readonly lists: CodeList[] = []) {}

  has(table: TableName | undefined, code: string): boolean {
    return this.lists.some((list) => list.table === table && list.codes.has(code));
  }

  /** The share of these values that are the table's codes. */
  share(table: TableName | undefined, values: string[]): number {
    const known = values.filter((value) => this.has(table, codeInBrackets(value) ?? value));
    return known.length / Math.max(1, values.length);
  }

  /** The unit that a product is counted in. */
  unitOf(code: string): string | undefined {
    const units = this.lists.map(({ table, details }) => table === "products" && details?.get(code)?.unit);
    return units.findLast(Boolean) || undefined;
  }

  /** The code of the one row that has this name, unless the name is itself a row's code. */
  codeNamed(table: TableName, name: string): string | undefined {
    if (!this.codesByName.has(table)) {
      const rows = this.lists.flatMap((list) => (list.table === table ? [...(list.details ?? [])] : []));
      const codes = new Map<string, string | null>();
      for (const [code, row] of rows)
        if (row.name) codes.set(row.name, codes.has(row.name) && codes.get(row.name) !== code ? null : code);
      for (const [code] of rows) codes.delete(code);
      this.codesByName.set(table, codes);
    }
    return this.codesByName.get(table)!.get(name) ?? undefined;
  }

  /** The code that stands as a word of its own in a title, as "Press" does in "Changeovers Press". */
  mentionedIn(table: TableName, title: string): string | undefined {
    const padded = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ")} `;
    const codes = this.lists.flatMap((list) => (list.table === table ? [...list.codes] : []));
    const found = codes.filter((code) => /\p{L}/u.test(code) && padded(title).includes(padded(code)));
    return found.sort((a, b) => b.length - a.length)[0];
  }
}
