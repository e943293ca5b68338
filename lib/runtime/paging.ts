// Paging by cursor. Newest-first lists go by position, which neither repeats nor skips rows while new ones arrive.
import { z } from "zod";
import { InputError } from "../engines/input-error.ts";

export const pageQuery = {
  limit: z.int().min(1).max(500).default(50),
  cursor: z.string().max(200).optional().describe("The `nextCursor` of the page before"),
};

export interface Page<Item> {
  items: Item[];
  /** Null on the last page. */
  nextCursor: string | null;
}

/** The Prisma filter for what follows `cursor` in a list that is ordered by `column` and id, both descending. */
export function olderThan(cursor: string | undefined, column: string): { AND?: object[] } {
  if (cursor === undefined) return {};
  const [, time, id] = /^(\d{1,14})_([\w-]+)$/.exec(cursor) ?? [];
  if (!id) throw InputError.at("cursor", "is not a cursor of this list");
  const at = new Date(Number(time));
  // With an OR in place of this bound, PostgreSQL would read the index from its newest row.
  return { AND: [{ [column]: { lte: at } }, { NOT: { [column]: at, id: { gte: id } } }] };
}

/** `rows` holds one more than `limit` when another page follows. */
export function pageOf<Column extends string, Item extends { id: string } & Record<Column, Date | string>>(
  rows: Item[],
  limit: number,
  column: Column,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit), nextCursor: last ? `${+new Date(last[column])}_${last.id}` : null };
}

/** Lists in an order of the caller's choosing go by offset. */
export function readOffsetCursor(cursor: string = "0"): number {
  if (!/^\d{1,9}$/.test(cursor)) throw InputError.at("cursor", "is not a cursor of this list");
  return Number(cursor);
}

export function nextOffsetCursor(offset: number, total: number): string | null {
  return offset < total ? String(offset) : null;
}
