import { requestJson } from "@/app/components/ui/request-json.ts";
import type { ChangeRowsResult } from "@/lib/plant/rows/change-rows.ts";
import type { RowPage, RowQuery } from "@/lib/plant/rows/list-rows.ts";
import type { RowChange, StoredRow } from "@/lib/plant/rows/row-change.ts";
import type { TableName } from "@/lib/plant/tables/tables.ts";

export interface TableAddress {
  plantId: string;
  table: TableName;
}

export type Query = Omit<RowQuery, "table">;

/** The most that one request may list. */
export const ROWS_AT_ONCE = 10_000;
export const PAGE_ROWS = 200;

export function tableUrl({ plantId, table }: TableAddress): string {
  return `/plants/${plantId}/data/${table}`;
}

export function fetchRows(address: TableAddress, query: Query): Promise<RowPage> {
  return requestJson(`${tableUrl(address)}/rows?${new URLSearchParams({ query: JSON.stringify(query) })}`);
}

export async function fetchAllRows(address: TableAddress, query: Query = {}): Promise<StoredRow[]> {
  let rows: StoredRow[] = [];
  for (;;) {
    const page = await fetchRows(address, { ...query, offset: rows.length, limit: ROWS_AT_ONCE });
    rows = rows.concat(page.rows);
    if (page.rows.length < ROWS_AT_ONCE) return rows;
  }
}

export function saveChanges(address: TableAddress, changes: RowChange[]): Promise<ChangeRowsResult> {
  const headers = { "content-type": "application/json" };
  return requestJson(`${tableUrl(address)}/rows`, { method: "POST", headers, body: JSON.stringify(changes) });
}
