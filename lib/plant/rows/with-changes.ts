import { relabelled } from "../ledger/relabel.ts";
import { postRecords } from "../ledger/post-records.ts";
import { planningInstant } from "../position/planning-instant.ts";
import type { PlantData, PlantTables } from "../plant-data.ts";
import { parseSettings } from "../tables/settings.ts";
import type { Cells } from "../tables/table.ts";
import { REFERENCES, type TableName } from "../tables/tables.ts";
import {
  changesByTable,
  inUseError,
  referencedCodes,
  renamedCodes,
  renameInChangeovers,
  requireKnown,
  resolveChanges,
  USES_SHOWN,
  withEdits,
  type TableEdits,
  type Use,
} from "./resolve-changes.ts";
import { refuseLoop } from "./refuse-loop.ts";
import type { RowChange } from "./row-change.ts";

type AnyTables = Record<TableName, Cells[]>;

/**
 * The plant as `changeRows` and `updatePlant` would leave it, with the same refusals. `data` is not touched, so a
 * scenario can be planned without being saved.
 */
export function withChanges(
  data: PlantData,
  changes: readonly RowChange[],
  settings: Record<string, unknown> = {},
): PlantData {
  const tables: AnyTables = { ...data.tables };
  const allEdits = changesByTable(changes).map(([table, list]) => {
    const edits = resolveChanges(table, list, tables[table]);
    for (const [reference] of referencedCodes(edits)) {
      requireKnown(edits, reference, new Set(tables[reference.target].map((row) => row.code)));
    }
    applyEdits(tables, edits);
    followRenames(tables, edits);
    return edits;
  });
  for (const edits of allEdits.toReversed()) deleteUnused(tables, edits);
  const bills = allEdits.find(({ table }) => table === "components");
  if (bills) refuseLoop(bills, tables.components);
  const renames = allEdits.flatMap((edits) =>
    [...renamedCodes(edits)].map(([from, to]) => ({ number: Infinity, table: edits.table, from, to })),
  );
  const changed: PlantData = {
    ...data,
    ...(renames.length > 0 && { renames: [...(data.renames ?? []), ...renames] }),
    settings: parseSettings(settings, data.settings),
    tables: tables as PlantTables,
    ledger: relabelled(data.ledger, allEdits),
  };
  const turn = data.ledger.lines.reduce((latest, line) => Math.max(latest, line.turn), 0) + 1;
  return postRecords(changed, { edits: allEdits, changes, now: planningInstant(changed), turn }).data;
}

function applyEdits(tables: AnyTables, edits: TableEdits): void {
  tables[edits.table] = withEdits(tables[edits.table], { ...edits, deleted: [] });
}

function followRenames(tables: AnyTables, edits: TableEdits): void {
  const renamed = renamedCodes(edits);
  if (renamed.size === 0) return;
  if (edits.table === "products")
    applyEdits(tables, renameInChangeovers(edits, tables.changeovers, tables.products));
  for (const { table, column } of REFERENCES.filter(({ target }) => target === edits.table)) {
    tables[table] = tables[table].map((row) => {
      const code = renamed.get(row[column] as string);
      return code === undefined ? row : { ...row, [column]: code };
    });
  }
}

function deleteUnused(tables: AnyTables, { table, deleted }: TableEdits): void {
  if (deleted.length === 0) return;
  const codes = new Set(deleted.map((row) => row.code));
  const uses = REFERENCES.filter(({ target }) => target === table).flatMap(
    ({ table: user, column, goesWithIt }): Use[] => {
      if (goesWithIt) tables[user] = tables[user].filter((row) => !codes.has(row[column]));
      const code = tables[user].find((row) => codes.has(row[column]))?.[column];
      if (typeof code !== "string") return [];
      const rows = tables[user].filter((row) => row[column] === code);
      return [{ table: user, column, code, count: rows.length, rows: rows.slice(0, USES_SHOWN) }];
    },
  );
  if (uses.length > 0) throw inUseError(table, uses);
  const gone = new Set(deleted);
  tables[table] = tables[table].filter((row) => !gone.has(row));
}
