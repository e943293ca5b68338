// Sends rows to the server, and pins each refusal on the row that caused it.
import type { RequestFailure } from "@/app/components/ui/request-json.ts";
import { ruleFaults } from "@/lib/exchange/tables/reading.ts";
import type { RowChange, StoredRow } from "@/lib/plant/rows/row-change.ts";
import { keyOf, keyText, parseRow, sameRow } from "@/lib/plant/tables/parse-row.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";
import { REFERENCES, type TableName } from "@/lib/plant/tables/tables.ts";
import { saveChanges } from "../rows-client.ts";
import type { GridRow } from "./grid-row.ts";
import type { RowWindow } from "./row-window.ts";

/** The most saved rows that the server sends back. */
const BATCH_ROWS = 1000;
/** A refusal names only its first faults, so a batch is tried again without them, but not for ever. */
const MOST_TRIES = 6;

interface Sending {
  row: GridRow;
  values: Cells;
  key: string;
}

/** Saves the rows that are sound. The others keep what was typed, and say why. */
export async function saveRows(window: RowWindow, rows: GridRow[]): Promise<void> {
  const ready = rows.flatMap((row) => prepare(window.address.table, row) ?? []);
  for (let first = 0; first < ready.length; first += BATCH_ROWS) {
    await saveBatch(window, ready.slice(first, first + BATCH_ROWS));
    window.changed();
  }
}

function prepare(table: TableName, row: GridRow): Sending | undefined {
  const blank = !row.stored && Object.keys(row.unsaved).length === 0;
  if (blank || row.conflict !== undefined || Object.keys(row.unreadable).length > 0) return undefined;
  const { row: whole, issues } = parseRow(table, row.unsaved, row.stored);
  row.faults = ruleFaults(table, issues);
  if (issues.length > 0) return undefined;
  if (!row.stored || !sameRow(table, row.stored, whole))
    return { row, values: { ...row.unsaved }, key: keyText(table, whole) };
  row.unsaved = {};
  return undefined;
}

async function saveBatch(window: RowWindow, all: Sending[]): Promise<void> {
  const { table } = window.address;
  let batch = all;
  for (let tries = 1; batch.length > 0; tries++) {
    const changes = batch.map(({ row: { stored }, values }): RowChange =>
      stored
        ? { action: "change", table, key: keyOf(table, stored), version: stored.version, values }
        : { action: "add", table, values },
    );
    try {
      const result = await saveChanges(window.address, [...changes, ...codesToAdd(table, batch)]);
      return accept(window, batch, result.rows[table] ?? []);
    } catch (error) {
      const failure = error as RequestFailure;
      blame(table, batch, failure);
      const rest = batch.filter(({ row }) => row.faults.length === 0 && row.conflict === undefined);
      const hopeless = rest.length === batch.length;
      if (hopeless || tries === MOST_TRIES) {
        for (const { row } of rest)
          row.faults = [
            { message: hopeless ? failure.message : "too many rows were refused to try this one" },
          ];
        return;
      }
      batch = rest;
    }
  }
}

/** Only a code is needed to add one of these, whereas an order needs its product too. */
export function canAddByCode(table: TableName): boolean {
  return parseRow(table, { code: "new" }).issues.length === 0;
}

function codesToAdd(table: TableName, batch: Sending[]): RowChange[] {
  return REFERENCES.filter(
    (reference) => reference.table === table && canAddByCode(reference.target),
  ).flatMap(({ column, target }) => {
    const codes = new Set(batch.map(({ row, values }) => row.addsCodes && values[column]));
    return [...codes]
      .filter(Boolean)
      .map((code): RowChange => ({ action: "put", table: target, values: { code } }));
  });
}

function accept(window: RowWindow, batch: Sending[], saved: StoredRow[]): void {
  const byKey = new Map(saved.map((stored) => [keyText(window.address.table, stored), stored]));
  for (const { row, values, key } of batch) {
    window.adopt(row, byKey.get(key) ?? row.stored!);
    row.addsCodes = false;
    // What was typed while the request was under way goes with the next one.
    for (const [column, value] of Object.entries(values))
      if (row.unsaved[column] === value) delete row.unsaved[column];
  }
}

function blame(table: TableName, batch: Sending[], { issues, details, code }: RequestFailure): void {
  for (const { path, message, code: cause } of issues) {
    const [, index, column] = /^changes\[(\d+)\]\.values\.(\w+)$/.exec(path) ?? [];
    const target = REFERENCES.find(
      (reference) => reference.table === table && reference.column === column,
    )?.target;
    const unknownCode = target && canAddByCode(target) && cause === "unknown-reference";
    batch[Number(index)]?.row.faults.push({ column, message, unknownCode });
  }
  const { key, current } = (details ?? {}) as { key?: Cells; current?: StoredRow | null };
  if (code !== "conflict" || !key) return;
  const overtaken = batch.find(({ row }) => row.stored && keyText(table, row.stored) === keyText(table, key));
  if (overtaken) overtaken.row.conflict = current;
}
