// What a link to a table may ask for: `?row=ID&column=NAME`, `?q=WORDS` and `?filter.NAME=TEXT`.
import type { Actor } from "@/lib/access/actor.ts";
import { cleanText } from "@/lib/exchange/values/text.ts";
import { listRows } from "@/lib/plant/rows/list-rows.ts";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import { parseFilter } from "../_table/column-filter.ts";
import type { FirstPage } from "../_table/row-window.ts";
import { PAGE_ROWS, type TableAddress } from "../rows-client.ts";

export type SearchParams = Record<string, string | string[] | undefined>;

export interface TableLink {
  row?: number;
  column?: string;
  search?: string;
  filters: Record<string, string>;
}

export function readTableLink({ table }: TableAddress, params: SearchParams): TableLink {
  const text = (name: string): string => cleanText(String(params[name] ?? "").slice(0, 200));
  const filters = Object.keys(TABLES[table].columns).map((name) => [name, text(`filter.${name}`)]);
  return {
    row: /^\d{1,15}$/.test(text("row")) ? Number(text("row")) : undefined,
    column: text("column") || undefined,
    search: text("q") || undefined,
    filters: Object.fromEntries(filters.filter(([, typed]) => typed)),
  };
}

/** The page with the linked row, or else the first. */
export async function loadFirstPage(
  actor: Actor,
  address: TableAddress,
  link: TableLink,
): Promise<FirstPage> {
  const { columns } = TABLES[address.table];
  const filters = Object.entries(link.filters).map(([name, typed]) =>
    parseFilter(name, columns[name], typed),
  );
  const query = { search: link.search, filters: filters.length > 0 ? filters : undefined };
  const list = { actor, ...address, ...query };
  const position =
    link.row === undefined ? undefined : (await listRows({ ...list, limit: 0, locate: link.row })).position;
  const offset = Math.floor((position ?? 0) / PAGE_ROWS) * PAGE_ROWS;
  return { ...(await listRows({ ...list, offset, limit: PAGE_ROWS })), query, offset, position };
}
