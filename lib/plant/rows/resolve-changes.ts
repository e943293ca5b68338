// What a list of changes does to one table. The database and in-memory copies of a plant share these rules.
import { counted, listed } from "../../engines/figures.ts";
import { InputError, type InputIssue } from "../../engines/input-error.ts";
import { AppError } from "../../runtime/app-error.ts";
import { describeRow, keyOf, keyText, parseRow, sameRow } from "../tables/parse-row.ts";
import type { Cells } from "../tables/table.ts";
import { REFERENCES, TABLE_NAMES, TABLES, type Reference, type TableName } from "../tables/tables.ts";
import type { RowChange } from "./row-change.ts";

export interface NumberedChange {
  /** Its place in the caller's list, for error paths. */
  index: number;
  change: RowChange;
}

export interface TableEdits<Existing extends Cells = Cells> {
  table: TableName;
  added: { index: number; row: Cells }[];
  changed: { index: number; before: Existing; row: Cells }[];
  deleted: Existing[];
}

interface Entry<Existing> {
  index: number;
  before?: Existing;
  /** Undefined once deleted. */
  row?: Cells;
}

/** A table comes after those that it refers to, so that one list can add a product and its orders. */
export function changesByTable(changes: readonly RowChange[]): [TableName, NumberedChange[]][] {
  const lists = new Map(TABLE_NAMES.map((table) => [table, [] as NumberedChange[]]));
  changes.forEach((change, index) => lists.get(change.table)!.push({ index, change }));
  return [...lists].filter(([, list]) => list.length > 0);
}

/** Applies the changes in order to `existing`, which must hold every row whose key they name. */
export function resolveChanges<Existing extends Cells>(
  table: TableName,
  changes: readonly NumberedChange[],
  existing: readonly Existing[],
): TableEdits<Existing> {
  const entries: Entry<Existing>[] = existing.map((row) => ({ index: -1, before: row, row }));
  const byKey = new Map(entries.map((entry) => [keyText(table, entry.before!), entry]));
  const storedKeys = new Set(byKey.keys());
  const issues: InputIssue[] = [];

  for (const { index, change } of changes) {
    const named = keyOf(table, "key" in change ? change.key : change.values);
    const key = keyText(table, named);
    let entry = byKey.get(key);
    if ("key" in change) checkVersion(table, named, entry, change.version);
    if (change.action === "delete") {
      Object.assign(entry!, { index, row: undefined });
      continue;
    }
    const { row, issues: faults } = parseRow(
      table,
      change.values,
      change.action === "add" ? undefined : entry?.row,
    );
    const newKey = keyText(table, row);
    // A key that a stored row gives up is not free for another stored row until the next save.
    const taken =
      newKey === key ? change.action === "add" && entry?.row : byKey.has(newKey) || storedKeys.has(newKey);
    if (faults.length === 0 && taken)
      faults.push({ column: TABLES[table].key[0], message: `${describeRow(table, row)} already exists` });
    for (const { column, message } of faults) issues.push({ path: cellPath(index, column), message });
    if (faults.length > 0) continue;
    if (!entry) entries.push((entry = { index }));
    byKey.delete(key);
    byKey.set(newKey, Object.assign(entry, { index, row }));
  }
  if (issues.length > 0) throw new InputError(issues);

  const edits: TableEdits<Existing> = { table, added: [], changed: [], deleted: [] };
  for (const { index, before, row } of entries) {
    if (index < 0) continue;
    if (before && !row) edits.deleted.push(before);
    else if (row && !before) edits.added.push({ index, row });
    else if (row && before && !sameRow(table, before, row)) edits.changed.push({ index, before, row });
  }
  return edits;
}

/** The rows after the edits, which must be of these very rows. */
export function withEdits(rows: readonly Cells[], { added, changed, deleted }: TableEdits): Cells[] {
  const [replaced, gone] = [new Map(changed.map(({ before, row }) => [before, row])), new Set(deleted)];
  const kept = rows.filter((row) => !gone.has(row)).map((row) => replaced.get(row) ?? row);
  return kept.concat(added.map(({ row }) => row));
}

function cellPath(index: number, column: string): string {
  return `changes[${index}].values.${column}`;
}

function checkVersion(table: TableName, key: Cells, entry: Entry<Cells> | undefined, version?: number): void {
  const row = describeRow(table, key);
  if (!entry?.row) {
    throw new AppError("conflict", `There is no ${row}. Someone may have deleted or renamed it.`, {
      table,
      key,
      current: null,
    });
  }
  const stored = entry.before?.version;
  if (version !== undefined && stored !== undefined && stored !== version) {
    throw new AppError("conflict", `Someone else has changed ${row} since you opened it.`, {
      table,
      key,
      current: entry.before,
    });
  }
}

/** The codes that added and changed rows refer to, for each column that refers to any. */
export function referencedCodes({ table, added, changed }: TableEdits): [Reference, string[]][] {
  const rows = [...added, ...changed];
  return REFERENCES.filter((reference) => reference.table === table)
    .map((reference): [Reference, string[]] => {
      const codes = new Set(rows.map(({ row }) => row[reference.column]));
      return [reference, [...codes].filter((code) => typeof code === "string")];
    })
    .filter(([, codes]) => codes.length > 0);
}

export function requireKnown(
  { added, changed }: TableEdits,
  { column, target }: Reference,
  known: ReadonlySet<unknown>,
): void {
  const issues = [...added, ...changed]
    .filter(({ row }) => row[column] !== null && !known.has(row[column]))
    .map(({ index, row }) => ({
      path: cellPath(index, column),
      message: `there is no ${TABLES[target].noun} "${row[column]}"`,
      code: "unknown-reference",
    }));
  if (issues.length > 0) throw new InputError(issues);
}

/** Old and new codes of the rows that were renamed. */
export function renamedCodes({ changed }: TableEdits): Map<string, string> {
  const renamed = changed.filter(({ before, row }) => before.code !== row.code);
  return new Map(renamed.map(({ before, row }) => [before.code as string, row.code as string]));
}

/**
 * A changeover names a product or a setup group, so no foreign key carries a product's new code into it. A code
 * that is also a setup group stays, because other products rely on it.
 */
export function renameInChangeovers<Existing extends Cells>(
  edits: TableEdits,
  changeovers: readonly Existing[],
  products: readonly Cells[],
): TableEdits<Existing> {
  const renamed = renamedCodes(edits);
  for (const { setupGroup } of products) renamed.delete(setupGroup as string);
  const changes = changeovers.flatMap((key): NumberedChange[] => {
    const [from, to] = [renamed.get(key.from as string), renamed.get(key.to as string)];
    if (from === undefined && to === undefined) return [];
    const { index } = edits.changed.find(({ row }) => row.code === (from ?? to))!;
    return [{ index, change: { action: "change", table: "changeovers", key, values: { from, to } } }];
  });
  return resolveChanges("changeovers", changes, changeovers);
}

/** The rows of one table that refer to one row of another. */
export interface Use {
  table: TableName;
  column: string;
  code: string;
  count: number;
  /** The first few. */
  rows: Cells[];
}

export const USES_SHOWN = 3;

/** Names what uses the first of the rows that cannot be deleted. `details.uses` links to it. */
export function inUseError(table: TableName, allUses: readonly Use[]): AppError {
  const { code } = allUses[0];
  const uses = allUses.filter((use) => use.code === code);
  const users = uses.map(({ table: user, column, count, rows }) => {
    const shown = rows.map((row) =>
      TABLES[user].key
        .filter((key) => key !== column && row[key] !== null)
        .map((key) => row[key])
        .join(" "),
    );
    return `${counted(count, "row")} of ${TABLES[user].label} (${shown.join(", ")}${count > rows.length ? ", …" : ""})`;
  });
  const message = `Cannot delete ${describeRow(table, { code })}: it is used by ${listed(users, 8)}.`;
  return new AppError("conflict", message, { table, key: { code }, uses });
}
