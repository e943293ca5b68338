import { requireRole, type Actor } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { counted, listed, sum } from "../../engines/figures.ts";
import { parseInput } from "../../engines/input-error.ts";
import { editPlant, type EditOptions } from "../plants/edit-plant.ts";
import { describeRow, keyOf, keyText } from "../tables/parse-row.ts";
import type { Cells } from "../tables/table.ts";
import { TABLES, type TableName } from "../tables/tables.ts";
import type { TableEdits } from "./resolve-changes.ts";
import { rowChangesSchema, type ChangeCounts, type RowChange, type StoredRow } from "./row-change.ts";
import { selectByKeys, type Write } from "./row-store.ts";
import { writeChanges } from "./write-changes.ts";

export interface ChangeRowsOptions extends EditOptions {
  actor: Actor;
  changes: readonly RowChange[];
  /** Where the changes came from, for the audit trail: "Imported orders.xlsx". */
  reason?: string;
  /** Makes the changes events: the time of those that state none. */
  recordedAt?: Date;
}

export interface ChangeRowsResult extends ChangeCounts {
  revision: number;
  /** The added and changed rows as they now are, for each table with at most 1,000 of them. */
  rows: Partial<Record<TableName, StoredRow[]>>;
}

const MOST_ROWS_RETURNED = 1000;
const MOST_ROWS_AUDITED = 50;
const ACTIONS = ["added", "changed", "deleted"] as const;

/**
 * Saves all of the changes or none. A bad cell is an InputError at `changes[3].values.due`; a stale version or a
 * row in use is a conflict. Changes that alter nothing leave versions, revision and audit trail as they were.
 */
export async function changeRows({
  actor,
  changes: given,
  reason,
  recordedAt,
  ...options
}: ChangeRowsOptions): Promise<ChangeRowsResult> {
  requireRole(actor, "planner", options.plantId);
  const changes = parseInput(rowChangesSchema, given, ["changes"]);
  return editPlant(options, async (write) => {
    const { database, plantId, version } = write;
    const edits = (await writeChanges(write, changes, recordedAt)).filter((table) =>
      ACTIONS.some((action) => table[action].length > 0),
    );
    const [added, changed, deleted] = ACTIONS.map((action) =>
      sum(edits.map((table) => table[action].length)),
    );
    if (edits.length === 0) return { added, changed, deleted, revision: version - 1, rows: {} };
    await database.plant.update({
      where: { id: plantId },
      data: { revision: version },
      select: { id: true },
    });
    await recordAudit(
      {
        actor,
        plantId,
        action: "rows.change",
        parameters: { reason, edits: summarise(edits) },
        details: { rows: edits.flatMap(auditedRows) },
      },
      database,
    );
    return { added, changed, deleted, revision: version, rows: await savedRows(write, edits) };
  });
}

function summarise(edits: TableEdits[]): string {
  const parts = edits.flatMap(({ table, added, changed, deleted }) =>
    [added.map(({ row }) => row), changed.map(({ row }) => row), deleted].flatMap((rows, action) => {
      if (rows.length === 0) return [];
      return `${ACTIONS[action]} ${rows.length === 1 ? describeRow(table, rows[0]) : `${counted(rows.length, "row")} of ${TABLES[table].label}`}`;
    }),
  );
  return listed(parts, 8);
}

interface AuditedRow {
  table: TableName;
  key: Cells;
  before: Cells | null;
  after: Cells | null;
}

function auditedRows({ table, added, changed, deleted }: TableEdits): AuditedRow[] {
  const edits: { before?: Cells; row?: Cells }[] = [
    ...changed,
    ...deleted.map((before) => ({ before })),
    ...added,
  ];
  return edits.slice(0, MOST_ROWS_AUDITED).map(({ before, row }) => {
    const differing = Object.keys(TABLES[table].columns).filter(
      (column) => (before?.[column] ?? null) !== (row?.[column] ?? null),
    );
    const pick = (cells?: Cells): Cells | null =>
      cells ? Object.fromEntries(differing.map((column) => [column, cells[column]])) : null;
    return { table, key: keyOf(table, (row ?? before)!), before: pick(before), after: pick(row) };
  });
}

async function savedRows(
  { database, plantId }: Write,
  edits: TableEdits[],
): Promise<ChangeRowsResult["rows"]> {
  const saved: ChangeRowsResult["rows"] = {};
  for (const { table, added, changed } of edits) {
    const rows = [...added, ...changed].map(({ row }) => row);
    if (rows.length === 0 || rows.length > MOST_ROWS_RETURNED) continue;
    const keys = new Set(rows.map((row) => keyText(table, row)));
    saved[table] = (await selectByKeys(database, plantId, table, rows)).filter((row) =>
      keys.has(keyText(table, row)),
    );
  }
  return saved;
}
