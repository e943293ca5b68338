import { Prisma } from "../../runtime/database.ts";
import { saveRenames } from "../identity/rename-store.ts";
import { postSave } from "../ledger/post-save.ts";
import { keyOf } from "../tables/parse-row.ts";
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
  type NumberedChange,
  type TableEdits,
  type Use,
} from "./resolve-changes.ts";
import { refuseLoop } from "./refuse-loop.ts";
import type { RowChange, StoredRow } from "./row-change.ts";
import {
  deleteRows,
  insertRows,
  queryJson,
  quoted,
  selectByKeys,
  selectRows,
  selectValues,
  updateRows,
  type Write,
} from "./row-store.ts";

const { sql } = Prisma;

/** Checks and writes the changes, and posts them to the ledger. The caller holds the plant's lock, and rolls back if this throws. */
export async function writeChanges(
  write: Write,
  changes: readonly RowChange[],
  recordedAt?: Date,
): Promise<TableEdits<StoredRow>[]> {
  const edits = await writeRows(write, changes);
  await postSave(write, { edits, changes, recordedAt });
  return edits;
}

/** For a save in several pieces, which must end with one `postSave` of all their edits. */
export async function writeRows(
  write: Write,
  changes: readonly RowChange[],
): Promise<TableEdits<StoredRow>[]> {
  const allEdits: TableEdits<StoredRow>[] = [];
  for (const [table, list] of changesByTable(changes)) {
    const edits = resolveChanges(table, list, await rowsNamed(write, table, list));
    await checkReferences(write, edits);
    await saveChanged(write, edits);
    await saveRenames(write, table, renamedCodes(edits));
    await insertRows(
      write,
      table,
      edits.added.map(({ row }) => row),
    );
    if (table === "products" && renamedCodes(edits).size > 0) await followRenamedProducts(write, edits);
    allEdits.push(edits);
  }
  // Deletes come last and backwards, so that one list can move rows off a machine and then delete it.
  for (const { table, deleted } of allEdits.toReversed()) {
    if (deleted.length === 0) continue;
    await deleteDependants(write, table, deleted);
    const uses = await findUses(write, table, deleted);
    if (uses.length > 0) throw inUseError(table, uses);
    await deleteRows(write, table, deleted);
  }
  const bills = allEdits.find(({ table }) => table === "components");
  if (bills) refuseLoop(bills, await selectValues(write.database, write.plantId, "components"));
  return allEdits;
}

function rowsNamed(
  { database, plantId }: Write,
  table: TableName,
  list: NumberedChange[],
): Promise<StoredRow[]> {
  const keys = list.flatMap(({ change }) => [
    ...("key" in change ? [keyOf(table, change.key)] : []),
    ...("values" in change ? [keyOf(table, change.values)] : []),
  ]);
  return selectByKeys(database, plantId, table, keys);
}

async function checkReferences({ database, plantId }: Write, edits: TableEdits): Promise<void> {
  for (const [reference, codes] of referencedCodes(edits)) {
    const known = await queryJson<{ code: string }>(
      database,
      sql`SELECT code FROM ${quoted(reference.target)} WHERE "plantId" = ${plantId} AND code = ANY(${codes}::text[])`,
    );
    requireKnown(edits, reference, new Set(known.map(({ code }) => code)));
  }
}

async function followRenamedProducts(write: Write, edits: TableEdits): Promise<void> {
  const { database, plantId } = write;
  const changeovers = await selectRows(database, plantId, "changeovers");
  await saveChanged(
    write,
    renameInChangeovers(edits, changeovers, await selectRows(database, plantId, "products")),
  );
}

function saveChanged(write: Write, { table, changed }: TableEdits<StoredRow>): Promise<void> {
  return updateRows(
    write,
    table,
    changed.map(({ before, row }) => ({ ...row, id: before.id })),
  );
}

async function deleteDependants(
  { database, plantId }: Write,
  target: TableName,
  rows: StoredRow[],
): Promise<void> {
  const codes = rows.map((row) => row.code);
  for (const { table, column } of REFERENCES.filter((each) => each.target === target && each.goesWithIt)) {
    await database.$executeRaw`DELETE FROM ${quoted(table)} WHERE "plantId" = ${plantId} AND ${quoted(column)} = ANY(${codes}::text[])`;
  }
}

async function findUses({ database, plantId }: Write, target: TableName, rows: StoredRow[]): Promise<Use[]> {
  let codes = rows.map((row) => row.code);
  const uses: Use[] = [];
  for (const { table, column } of REFERENCES.filter((reference) => reference.target === target)) {
    const [found] = await queryJson<{ code: string; count: number }>(
      database,
      sql`SELECT ${quoted(column)} AS code, count(*) FROM ${quoted(table)}
        WHERE "plantId" = ${plantId} AND ${quoted(column)} = ANY(${codes}::text[]) GROUP BY 1 ORDER BY min(id) LIMIT 1`,
    );
    if (!found) continue;
    codes = [found.code];
    const first = sql`AND ${quoted(column)} = ${found.code} ORDER BY id LIMIT ${USES_SHOWN}`;
    uses.push({ table, column, ...found, rows: await selectRows(database, plantId, table, first) });
  }
  return uses;
}
