// The pick list of a cell.
import { foldName } from "@/lib/exchange/values/text.ts";
import type { StoredRow } from "@/lib/plant/rows/row-change.ts";
import { TABLES, type TableName } from "@/lib/plant/tables/tables.ts";
import type { Editing, Suggestion } from "../_sheet/sheet-model.ts";
import { choiceLabels } from "../cell-text.ts";
import { fetchRows, type TableAddress } from "../rows-client.ts";
import { canAddByCode } from "./save-rows.ts";

const MOST_SUGGESTIONS = 50;

export function suggesterFor({ plantId, table }: TableAddress, name: string): Editing["suggest"] {
  const column = TABLES[table].columns[name];
  const { references } = column;
  const labels = choiceLabels(column);
  if (labels)
    return async (typed) =>
      labels.filter((label) => foldName(label).startsWith(foldName(typed))).map((text) => ({ text }));
  return references
    ? (typed) => suggestCodes({ plantId, table: references as TableName }, typed.trim())
    : undefined;
}

/** The very code first, then codes that begin so, then rows that mention it. */
async function suggestCodes(target: TableAddress, typed: string): Promise<Suggestion[]> {
  const [exact, found] = await Promise.all([
    typed ? fetchRows(target, { filters: [{ column: "code", equals: typed }] }) : { rows: [] },
    fetchRows(target, { search: typed, sort: { column: "code" }, limit: MOST_SUGGESTIONS }),
  ]);
  const has = (cell: unknown): boolean =>
    String(cell ?? "")
      .toLowerCase()
      .includes(typed.toLowerCase());
  const begins = ({ code }: StoredRow): number =>
    Number(String(code).toLowerCase().startsWith(typed.toLowerCase()));
  const others = found.rows.filter(({ code, name }) => code !== typed && (has(code) || has(name)));
  const options = [...exact.rows, ...others.sort((a, b) => begins(b) - begins(a))].map(
    ({ code, name, product }): Suggestion => ({ text: String(code), detail: String(name ?? product ?? "") }),
  );
  if (!typed || exact.rows.length > 0 || !canAddByCode(target.table)) return options;
  return [...options, { text: typed, detail: `Add as a new ${TABLES[target.table].noun}`, creates: true }];
}
