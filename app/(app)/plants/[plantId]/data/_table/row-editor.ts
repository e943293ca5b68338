import type { CellReading } from "@/lib/exchange/values/read-cell.ts";
import { keyOf } from "@/lib/plant/tables/parse-row.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import { saveChanges } from "../rows-client.ts";
import { type GridRow, gridRow, isDirty, valueIn } from "./grid-row.ts";
import type { RowWindow } from "./row-window.ts";
import { saveRows } from "./save-rows.ts";

export interface CellEdit {
  row: GridRow;
  column: string;
  text: string;
  reading: CellReading;
}

const MOST_UNDOS = 100;

/** Every change that a planner makes to a table's rows. Saves go one after another, so each has the last one's version. */
export class RowEditor {
  /** How many saves have ended, well or badly. */
  savedCount = 0;

  private readonly touched = new Set<GridRow>();
  private readonly undos: (() => void | Promise<void>)[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(private readonly window: RowWindow) {}

  get saving(): boolean {
    return this.waiting > 0;
  }

  get unsavedRows(): GridRow[] {
    for (const row of this.touched) if (!isDirty(row)) this.touched.delete(row);
    return [...this.touched];
  }

  /** A row that is not in the table yet goes to its end. */
  write(edits: CellEdit[]): void {
    const present = new Set(this.window.entered);
    const isNew = (row: GridRow): boolean => !row.stored && !present.has(row);
    const created = new Set(
      edits.filter(({ row, text }) => isNew(row) && text.trim() !== "").map(({ row }) => row),
    );
    const earlier = edits.filter(({ row }) => !isNew(row));
    const restoring = earlier.map((edit) => ({
      ...edit,
      reading: { value: valueIn(edit.row, edit.column) },
    }));
    this.remember(async () => {
      const entered = new Set(this.window.entered);
      this.enter(restoring.filter(({ row }) => row.stored || entered.has(row)));
      await this.deleteRows([...created]);
    });
    this.window.entered = this.window.entered.concat([...created]);
    this.enter([...earlier, ...edits.filter(({ row }) => created.has(row))]);
  }

  /** All or nothing. Rejects with a RequestFailure if a row is in use, or has changed since it was seen. */
  async remove(rows: GridRow[]): Promise<void> {
    await this.deleteRows(rows);
    const columns = Object.keys(TABLES[this.window.address.table].columns);
    const copyOf = (row: GridRow): Cells =>
      Object.fromEntries(columns.map((column) => [column, row.stored![column]]));
    this.remember(() => {
      const copies = rows
        .filter(({ stored }) => stored)
        .map((row) => ({ ...gridRow(), unsaved: copyOf(row) }));
      this.window.entered = this.window.entered.concat(copies);
      this.save(copies);
    });
  }

  async undo(): Promise<void> {
    await this.undos.pop()?.();
  }

  discard(rows: GridRow[]): void {
    for (const row of rows) Object.assign(row, gridRow(row.conflict ?? row.stored), { conflict: undefined });
    const gone = new Set(rows.filter(({ stored }) => !stored));
    this.window.entered = this.window.entered.filter((row) => !gone.has(row));
    this.window.changed();
    void this.window.refresh();
  }

  /** Saves the planner's cells over a colleague's version of the row. The colleague's other cells stay. */
  overwrite(row: GridRow): void {
    if (row.conflict) row.stored = row.conflict;
    row.conflict = undefined;
    this.save([row]);
  }

  save(rows: GridRow[]): void {
    for (const row of rows) this.touched.add(row);
    void this.inTurn(() => saveRows(this.window, rows));
  }

  saveWithNewCodes(rows: GridRow[]): void {
    for (const row of rows) row.addsCodes = true;
    this.save(rows);
  }

  private enter(edits: CellEdit[]): void {
    for (const { row, column, text, reading } of edits) {
      delete row.unreadable[column];
      // A required cell left blank is the row's fault, to be mended in any order.
      if (reading.fault === undefined || text.trim() === "") row.unsaved[column] = reading.value ?? null;
      else row.unreadable[column] = { text, fault: reading.fault };
      row.faults = [];
    }
    this.save([...new Set(edits.map(({ row }) => row))]);
  }

  private deleteRows(rows: GridRow[]): Promise<void> {
    const { address } = this.window;
    const { table } = address;
    return this.inTurn(async () => {
      if (rows.length === 0) return;
      const stored = rows.flatMap((row) => row.stored ?? []);
      await saveChanges(
        address,
        stored.map((row) => ({ action: "delete", table, key: keyOf(table, row), version: row.version })),
      );
      const gone = new Set(rows);
      for (const row of rows) this.touched.delete(row);
      this.window.entered = this.window.entered.filter((row) => !gone.has(row));
      await this.window.refresh();
    });
  }

  private remember(undo: () => void | Promise<void>): void {
    if (this.undos.push(undo) > MOST_UNDOS) this.undos.shift();
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.waiting++;
    this.window.changed();
    const done = this.queue.then(work).finally(() => {
      this.waiting--;
      this.savedCount++;
      this.window.changed();
    });
    this.queue = done.catch(() => undefined);
    return done;
  }
}
