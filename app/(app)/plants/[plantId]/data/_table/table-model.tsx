// A plant's table as the sheet sees it.
import { CircleAlert, Pencil, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "@/app/components/ui/toast.tsx";
import { type FileColumn, matchColumns } from "@/lib/exchange/tables/match-columns.ts";
import { needsImport } from "@/lib/exchange/tables/needs-import.ts";
import { editableText } from "@/lib/exchange/values/clipboard.ts";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import { type Range, span } from "../_sheet/selection.ts";
import {
  type CellView,
  fillRange,
  type SheetColumn,
  type SheetEdits,
  type SheetModel,
} from "../_sheet/sheet-model.ts";
import type { EntryReader } from "../_sheet/use-entry-reader.tsx";
import { localDecimalMark, shownText } from "../cell-text.ts";
import { faultsOf, type GridRow, gridRow, isDirty, valueIn } from "./grid-row.ts";
import type { CellEdit, RowEditor } from "./row-editor.ts";
import type { RowWindow } from "./row-window.ts";
import { suggesterFor } from "./suggestions.ts";

interface TableModelOptions {
  window: RowWindow;
  /** Of the columns shown. */
  names: string[];
  columns: SheetColumn[];
  timeZone: string;
  editing?: EditingOptions;
}

interface EditingOptions {
  editor: RowEditor;
  reader: EntryReader;
  /** Told of the columns that a paste fills, which may be out of sight. */
  onUse(names: string[]): void;
  onDeleteRows(): void;
}

/** Where one column of a pasted block goes. */
type Target = Pick<FileColumn, "column" | "unit">;

/** Beyond this a paste is slow to check in a browser, and deserves an import's preview. */
const MOST_CELLS_WRITTEN = 200_000;

export function tableModel({ window, names, columns, timeZone, editing }: TableModelOptions): SheetModel {
  const table = TABLES[window.address.table];
  const declared = names.map((name) => [name, table.columns[name]] as const);

  function cell(index: number, at: number): CellView | undefined {
    const [name, column] = declared[at];
    if (index >= window.length) return { text: at === 0 ? "New row" : "", tone: "faint" };
    const row = window.rowAt(index);
    if (!row) return undefined;
    const text = row.unreadable[name]?.text ?? shownText(valueIn(row, name), column, timeZone);
    const fault = faultsOf(row).find((found) => found.column === name);
    // An empty cell that a new row still needs is not yet a mistake.
    if (fault) return { text, title: fault.message, tone: text || row.stored ? "fault" : "unsaved" };
    const waiting = name in row.unsaved && (faultsOf(row).length > 0 || row.conflict !== undefined);
    return { text, tone: waiting ? "unsaved" : undefined, title: text.length > 30 ? text : undefined };
  }

  function read({ top, bottom, left, right }: Range): string[][] | Promise<string[][]> {
    const mark = localDecimalMark();
    const texts = (rows: GridRow[]): string[][] =>
      rows.map((row) =>
        declared
          .slice(left, right + 1)
          .map(([name, column]) => editableText(valueIn(row, name), column, mark)),
      );
    const rows = window.rowsBetween(top, bottom);
    return rows instanceof Promise ? rows.then(texts) : texts(rows);
  }

  return {
    label: table.label,
    rowCount: window.length + (editing ? 1 : 0),
    columns,
    rowHeaderWidth: Math.max(3, String(window.length).length) * 7 + 22,
    corner: <span className="sr-only">Row</span>,
    pinFirstColumn: true,
    rowHeader: (index) => <span className="ml-auto">{rowMark(window, index)}</span>,
    cell,
    read,
    show: (first, last) => window.show(first, last),
    edits: editing && tableEdits(window, names, editing),
  };
}

function rowMark(window: RowWindow, index: number): ReactNode {
  if (index >= window.length) return <Plus aria-label="New row" className="size-3.5" />;
  const row = window.rowAt(index);
  if (!row || !isDirty(row) || (faultsOf(row).length === 0 && row.conflict === undefined)) return index + 1;
  const Icon = row.stored ? CircleAlert : Pencil;
  return <Icon aria-label={`${index + 1}, not saved`} className="size-3.5 text-warn" />;
}

function tableEdits(
  window: RowWindow,
  names: string[],
  { editor, reader, onUse, onDeleteRows }: EditingOptions,
): SheetEdits {
  const { table } = window.address;
  const { columns } = TABLES[table];
  const targetsFrom = (left: number): Target[] => names.slice(left).map((column) => ({ column }));
  const complain = (error: Error): void => toast(error.message, "bad");

  function enter(entries: (Omit<CellEdit, "reading"> & { unit?: string })[]): void {
    reader.read(
      entries.map(({ text, column, unit }) => ({ text, column: columns[column], unit })),
      (readings) => editor.write(entries.map((entry, index) => ({ ...entry, reading: readings[index] }))),
      entries.length === 1,
    );
  }

  async function writeBlock(top: number, targets: Target[], block: string[][]): Promise<void> {
    if (block.length * targets.length > MOST_CELLS_WRITTEN)
      throw new Error("That is too much to enter here. Import it as a file.");
    if (block.some((texts) => texts.slice(targets.length).some(Boolean))) {
      throw new Error(
        "The copied cells run past the last column. Start further left, or copy their headings too.",
      );
    }
    const found = window.rowsBetween(top, top + block.length - 1);
    const rows = found instanceof Promise ? await found : found;
    enter(
      block.flatMap((texts, offset) => {
        const row = rows[offset] ?? gridRow();
        return texts.flatMap((text, at) => {
          const { column, unit } = targets[at] ?? {};
          return column ? [{ row, column, unit, text }] : [];
        });
      }),
    );
  }

  /** A block with its headings is new rows, whose columns go by name wherever the cursor is. */
  async function paste(range: Range, block: string[][]): Promise<void> {
    const [header, ...body] = block.map((cells, number) => ({ number, cells }));
    const { columns: headed, doubts } = matchColumns(table, { header, body });
    const known = new Set(headed.map(({ column }) => column).filter(Boolean)).size;
    if (body.length === 0 || known < 2 || known * 2 < headed.length)
      return writeBlock(range.top, targetsFrom(range.left), fillRange(range, block));
    const twins = doubts.find((doubt) => doubt.columns.length > 1);
    if (twins) {
      const [one, other] = twins.columns.map(({ heading }) => `"${heading}"`);
      throw new Error(
        `Nothing was pasted: ${one} and ${other} could both be ${twins.target.column.label}; keep one.`,
      );
    }
    const unconverted = headed.find((column) => needsImport(table, column));
    if (unconverted)
      throw new Error(
        `Nothing was pasted: only an import can read "${unconverted.heading}". Import these rows as a file.`,
      );
    const left = headed.filter(({ heading, column }) => heading && !column).map(({ heading }) => heading);
    if (left.length > 0) toast(`Left out, because this table has no such column: ${left.join(", ")}.`, "bad");
    onUse(headed.flatMap(({ column }) => column ?? []));
    return writeBlock(window.length, headed, block.slice(1));
  }

  return {
    begin({ row: index, column: at }) {
      const row = index < window.length ? window.rowAt(index) : gridRow();
      if (!row) return undefined;
      const column = names[at];
      const text = row.unreadable[column]?.text ?? editableText(valueIn(row, column), columns[column]);
      window.held = row;
      return {
        label: columns[column].label,
        text,
        suggest: suggesterFor(window.address, column),
        finish(entry) {
          window.held = undefined;
          row.addsCodes ||= entry?.creates;
          if (entry && (entry.text !== text || entry.creates)) enter([{ row, column, text: entry.text }]);
        },
      };
    },
    write: (range, block) => void paste(range, block).catch(complain),
    clear(range) {
      if (range.left === 0 && range.right === names.length - 1) return onDeleteRows();
      const blanks = span(range.left, range.right).map(() => "");
      writeBlock(range.top, targetsFrom(range.left), fillRange(range, [blanks])).catch(complain);
    },
    undo: () => void editor.undo().catch(complain),
  };
}
