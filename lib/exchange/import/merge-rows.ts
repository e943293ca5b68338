// Decides what becomes of each row that was read, against the plant's rows as they are.
import { listed } from "../../engines/figures.ts";
import { describeLoop, parentsFirst } from "../../engines/materials/bill-order.ts";
import { groupBy } from "../../plant/groups.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import { keyOf, keyText, parseRow, sameRow } from "../../plant/tables/parse-row.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { REFERENCES, TABLE_NAMES, TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { RowsByTable } from "../data-warnings.ts";
import { forEachPaced } from "../pace.ts";
import { completeRow, keyTextOf } from "../tables/complete-row.ts";
import { type CellFault, type ReadRow, ruleFaults, sourceOf, type TableReading } from "../tables/reading.ts";
import { columnLetters } from "../values/cell.ts";
import { quote } from "../values/text.ts";
import type { ImportChoices } from "./choices.ts";
import { record, type SheetPreview } from "./preview.ts";
import type { Upload } from "./read-upload.ts";

/** A table as the import would leave it. */
interface Draft {
  rows: Map<string, Cells>;
  /** By key, the cells that the files give, in accepted and rejected rows alike. */
  named: Map<string, Cells>;
  accepted: string[];
  /** Codes by their loose form. Built when the first reference fails. */
  alike?: Map<string, string>;
}

export interface Merge {
  /** Deletions come last, dependants first. An added row is whole. */
  changes: RowChange[];
  missing: Map<TableName, Set<string>>;
  /** The files' rows that are not rejected, and the tables as the import would leave them. */
  rows(): { imported: RowsByTable; after: RowsByTable };
}

type MergeOptions = Pick<ImportChoices, "addMissing" | "removeAbsent">;

const REFERENCES_FROM = groupBy(REFERENCES, ({ table }) => table);

/** Fills in the sheets' previews, and returns the very changes that they describe. */
export async function mergeRows(
  sheets: Upload["tables"],
  stored: Record<TableName, Cells[]>,
  options: MergeOptions,
): Promise<Merge> {
  const merger = new RowMerger(options);
  const readable = sheets.filter(({ reading }) =>
    reading.sheetQuestions.every(({ otherwise }) => otherwise !== "wait"),
  );
  for (const table of TABLE_NAMES) {
    await merger.load(table, stored[table]);
    for (const { reading, preview } of readable) {
      if (reading.table === table)
        await forEachPaced(reading.rows, (row) => merger.merge(row, reading, preview));
    }
  }
  for (const { reading, preview } of readable) merger.markPhantoms(reading.phantoms, preview);
  for (const table of options.removeAbsent ? TABLE_NAMES.toReversed() : []) {
    const sheet = readable.find(({ reading }) => reading.table === table);
    if (sheet) await merger.removeAbsent(table, sheet.preview);
  }
  const loop = readable.some(({ reading }) => reading.table === "components") && merger.findLoop();
  if (loop) {
    const hasLine = ({ table, rows }: TableReading): boolean =>
      table === "components" && rows.some(({ values }) => loop.includes(String(values.product)));
    (readable.find(({ reading }) => hasLine(reading)) ?? readable[0]).preview.faults.push(describeLoop(loop));
  }
  return merger;
}

/** What is left of a code when case and leading zeros are lost. */
function looseCode(code: string): string {
  return code.toLowerCase().replace(/^0+(?=\d+$)/, "");
}

/** Two sheets may each give some of a row's columns, such as an item master and a stock report. */
function contradictions(table: TableName, values: Cells, earlier: Cells): CellFault[] {
  return Object.keys(values)
    .filter((column) => column in earlier && earlier[column] !== values[column])
    .map((column) => ({
      column,
      message: `an earlier sheet has this row with another ${TABLES[table].columns[column].label}`,
    }));
}

class RowMerger implements Merge {
  readonly changes: RowChange[] = [];
  readonly missing = new Map<TableName, Set<string>>();
  private readonly drafts = {} as Record<TableName, Draft>;

  constructor(private readonly options: MergeOptions) {}

  async load(table: TableName, stored: Cells[]): Promise<void> {
    const rows = new Map<string, Cells>();
    await forEachPaced(stored, (row) => rows.set(keyText(table, row), row));
    this.drafts[table] = { rows, named: new Map(), accepted: [] };
  }

  merge(read: ReadRow, reading: TableReading, preview: SheetPreview): void {
    const { table } = reading;
    const { number, values } = read;
    const { rows, named, accepted } = this.drafts[table];
    const key = keyTextOf(table, values);
    const before = rows.get(key);
    const { row, issues } = completeRow(table, values, before);
    let faults = read.faults.length > 0 ? read.faults : ruleFaults(table, issues);
    const earlier = named.get(key);
    if (faults.length === 0 && earlier) faults = contradictions(table, values, earlier);
    if (faults.length === 0) faults = this.referenceFaults(table, row);
    named.set(key, earlier ? { ...values, ...earlier } : values);

    if (faults.length > 0) {
      const placed = faults.map((fault) => {
        const source = sourceOf(reading, read, fault.column);
        return { ...fault, cell: source && `${columnLetters(source.index)}${number}` };
      });
      return record(preview, "rejected", { number, values, faults: placed });
    }
    accepted.push(key);
    if (before && sameRow(table, before, row)) return record(preview, "unchanged", { number, values });
    rows.set(key, row);
    this.changes.push(before ? { action: "put", table, values } : { action: "add", table, values: row });
    const differing = before && Object.entries(before).filter(([column, value]) => value !== row[column]);
    record(preview, before ? "changed" : "added", {
      number,
      values,
      before: differing && Object.fromEntries(differing),
    });
  }

  /** The codes of a product that the bills would make part of itself, and of those in between. */
  findLoop(): string[] | undefined {
    const lines = groupBy(this.drafts.components.rows.values(), ({ product }) => String(product));
    return parentsFirst(lines.keys(), (code) =>
      (lines.get(code) ?? []).map(({ component }) => String(component)),
    ).loop;
  }

  markPhantoms(codes: string[], preview: SheetPreview): void {
    const { rows } = this.drafts.products;
    const marked = codes.filter((code) => rows.has(code) && !rows.get(code)!.phantom);
    for (const code of marked) {
      rows.set(code, { ...rows.get(code), phantom: true });
      this.changes.push({ action: "put", table: "products", values: { code, phantom: true } });
    }
    if (marked.length > 0)
      preview.notes.push(`Marked as phantoms, as the bill says: ${listed(marked.map(quote), 8)}.`);
  }

  rows(): { imported: RowsByTable; after: RowsByTable } {
    const byTable = (rowsOf: (draft: Draft) => Cells[]): RowsByTable =>
      Object.fromEntries(TABLE_NAMES.map((table) => [table, rowsOf(this.drafts[table])]));
    return {
      imported: byTable(({ rows, accepted }) => [...new Set(accepted)].map((key) => rows.get(key)!)),
      after: byTable(({ rows }) => [...rows.values()]),
    };
  }

  /** Where the planner asked for it and the row is otherwise sound, adds what it refers to instead. */
  private referenceFaults(table: TableName, row: Cells): CellFault[] {
    const unknown = (REFERENCES_FROM.get(table) ?? []).flatMap(({ column, target }) => {
      const code = row[column];
      if (typeof code !== "string" || this.drafts[target].rows.has(code)) return [];
      return [{ column, target, code, obstacle: this.obstacleToAdding(target, code) }];
    });
    const addable = unknown.every(({ obstacle }) => obstacle === null);
    for (const { target, code } of addable ? unknown : []) {
      this.missing.set(target, (this.missing.get(target) ?? new Set<string>()).add(code));
      if (!this.options.addMissing) continue;
      const { row: values } = parseRow(target, { code });
      this.drafts[target].rows.set(code, values);
      this.drafts[target].alike?.set(looseCode(code), code);
      this.changes.push({ action: "add", table: target, values });
    }
    if (addable && this.options.addMissing) return [];
    return unknown.map(({ column, target, code, obstacle }) => ({
      column,
      message: `there is no ${TABLES[target].noun} ${quote(code)}${obstacle ?? ""}`,
    }));
  }

  /** The end of the fault's sentence, or null if a row with only this code could be added. */
  private obstacleToAdding(target: TableName, code: string): string | null {
    const draft = this.drafts[target];
    if (draft.named.has(code)) return ", because its own row is rejected";
    draft.alike ??= new Map([...draft.rows.keys()].map((known) => [looseCode(known), known]));
    const alike = draft.alike.get(looseCode(code));
    if (alike !== undefined) return `, but there is ${quote(alike)}`;
    return parseRow(target, { code }).issues.length === 0 ? null : "";
  }

  async removeAbsent(table: TableName, preview: SheetPreview): Promise<void> {
    const used = new Set<unknown>();
    for (const { table: user, column } of REFERENCES.filter(
      (each) => each.target === table && !each.goesWithIt,
    )) {
      for (const row of this.drafts[user].rows.values()) used.add(row[column]);
    }
    const { rows, named } = this.drafts[table];
    const kept: string[] = [];
    await forEachPaced(rows, ([key, row]) => {
      if (named.has(key) || this.missing.get(table)?.has(key)) return;
      if (used.has(key)) return void kept.push(key);
      rows.delete(key);
      this.changes.push({ action: "delete", table, key: keyOf(table, row) });
      record(preview, "removed", { values: row });
    });
    if (kept.length > 0) {
      preview.notes.push(
        `Not in the file, but kept because other rows use them: ${listed(kept.map(quote), 8)}.`,
      );
    }
  }
}
