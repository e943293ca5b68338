"use client";
/* oxlint-disable jsx-a11y/prefer-tag-over-role -- only the cells in view exist, which a table cannot lay out */

import clsx from "clsx";
import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type RefObject,
  useId,
  useRef,
  useState,
} from "react";
import { flushSync } from "react-dom";
import { CellEditor, type Exit } from "./cell-editor.tsx";
import {
  clampSelection,
  moveByKey,
  type Position,
  rangeOf,
  selectCell,
  type Selection,
} from "./selection.ts";
import type { Editing, SheetModel } from "./sheet-model.ts";
import { useClipboard } from "./use-clipboard.ts";
import { HEADER_HEIGHT, ROW_HEIGHT, useSheetWindow } from "./use-sheet-window.ts";

interface SheetProps {
  ref: RefObject<HTMLDivElement | null>;
  model: SheetModel;
  selection: Selection;
  onSelect(selection: Selection): void;
}

const CELL = "h-full shrink-0 border-r border-b";
const TONES = {
  faint: "text-faint",
  unsaved: "bg-warn-soft",
  fault: "bg-bad-soft text-bad underline decoration-wavy decoration-1",
};

/** A spreadsheet's selection, keys, clipboard and editing over any number of rows and columns. */
export function Sheet({ ref, model, selection: wanted, onSelect }: SheetProps): ReactNode {
  const { columns, edits, rowCount, rowHeaderWidth } = model;
  const size = { rows: rowCount, columns: columns.length };
  const selection = clampSelection(wanted, size);
  const { anchor } = selection;
  const range = rangeOf(selection);
  const view = useSheetWindow(ref, model, selection);
  const id = useId();
  const [open, setOpen] = useState<{ editing: Editing; replacing: boolean }>();
  /** Where a run of Tabs began, which is where Enter returns to on the next row. */
  const entryColumn = useRef<number>(undefined);
  const dragging = useRef(false);
  useClipboard(ref, model, range);

  function beginEdit(replacing: boolean): void {
    const editing = edits?.begin(anchor);
    // The field must have the focus before the key that opened it is delivered.
    if (editing) flushSync(() => setOpen({ editing, replacing }));
  }

  function onExit(exit: Exit): void {
    setOpen(undefined);
    if (exit === "away") return;
    const { row, column } = anchor;
    const home = entryColumn.current ?? column;
    const wraps = exit === "nextRow" || (exit === "next" && column === columns.length - 1);
    entryColumn.current =
      exit === "stay" ? entryColumn.current : exit === "next" && !wraps ? home : undefined;
    const down = exit === "up" ? -1 : exit === "down" ? 1 : 0;
    const right = exit === "left" ? -1 : exit === "right" || exit === "next" ? 1 : 0;
    onSelect(wraps ? selectCell(row + 1, home) : selectCell(row + down, column + right));
    ref.current?.focus({ preventScroll: true });
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    if (event.target !== event.currentTarget) return;
    const { key, currentTarget } = event;
    const command = (event.ctrlKey || event.metaKey) && !event.altKey;
    const moved = moveByKey(selection, event, size, Math.floor(currentTarget.clientHeight / ROW_HEIGHT) - 2);
    if (moved) {
      entryColumn.current = key === "Tab" ? (entryColumn.current ?? anchor.column) : undefined;
      onSelect(moved);
    } else if (key === "Enter" && entryColumn.current !== undefined) onExit("nextRow");
    else if (key === "Enter" || key === "F2") beginEdit(false);
    else if (key === "Delete" || key === "Backspace") edits?.clear(range);
    else if (key === "Escape") onSelect(selectCell(anchor.row, anchor.column));
    else if (command && key === "z") edits?.undo();
    else if (command && key === "d") void fillDown();
    else
      return !command && (key.length === 1 || key === "Dead" || key === "Process")
        ? beginEdit(true)
        : undefined;
    event.preventDefault();
  }

  async function fillDown(): Promise<void> {
    const source = range.top === range.bottom ? range.top - 1 : range.top;
    if (source >= 0)
      edits?.write(
        { ...range, top: source + 1 },
        await model.read({ ...range, top: source, bottom: source }),
      );
  }

  /** A row's header has no column, and selects the whole row. */
  function point(event: MouseEvent, extend: boolean): void {
    const { row, column } = (event.target as HTMLElement).closest<HTMLElement>("[data-row]")?.dataset ?? {};
    dragging.current = row !== undefined;
    if (row === undefined) return;
    // Taking the focus ends an open edit, before its cell stops being the active one.
    ref.current?.focus({ preventScroll: true });
    entryColumn.current = undefined;
    const reach: Position = { row: Number(row), column: Number(column ?? columns.length - 1) };
    const start = extend ? anchor : reach;
    onSelect({ anchor: column === undefined ? { row: start.row, column: 0 } : start, reach });
  }

  const isPinned = (column: number): boolean => column === 0 && Boolean(model.pinFirstColumn);
  const place = (column: number): CSSProperties => ({
    position: isPinned(column) ? "sticky" : "absolute",
    zIndex: isPinned(column) ? 1 : undefined,
    left: view.lefts[column],
    width: columns[column].width,
  });
  const width = view.lefts.at(-1);
  const headerRows = view.headerHeight / HEADER_HEIGHT;
  const many = range.top < range.bottom || range.left < range.right;

  const headerRow = (part: "header" | "filter", rowIndex: number): ReactNode => (
    <div
      role="row"
      aria-rowindex={rowIndex}
      className="relative flex text-xs font-medium text-muted"
      style={{ height: HEADER_HEIGHT }}
    >
      <div
        role="columnheader"
        aria-colindex={1}
        className={clsx(CELL, "sticky left-0 z-1 flex items-center bg-sunken px-2")}
        style={{ width: rowHeaderWidth }}
      >
        {part === "header" ? model.corner : <span className="sr-only">Filters</span>}
      </div>
      {view.columns.map((column) => (
        <div
          key={column}
          role={part === "header" ? "columnheader" : "gridcell"}
          aria-colindex={column + 2}
          aria-sort={part === "header" ? columns[column].sorted : undefined}
          className={clsx(
            CELL,
            "flex items-center",
            part === "header" && column >= range.left && column <= range.right
              ? "bg-hover text-ink"
              : "bg-sunken",
          )}
          style={place(column)}
        >
          {columns[column][part]}
        </div>
      ))}
    </div>
  );

  const bodyCell = (row: number, column: number): ReactNode => {
    const cell = model.cell(row, column);
    const active = row === anchor.row && column === anchor.column;
    const selected = row >= range.top && row <= range.bottom && column >= range.left && column <= range.right;
    return (
      <div
        key={column}
        id={active ? `${id}-${row}-${column}` : undefined}
        role="gridcell"
        aria-colindex={column + 2}
        aria-selected={selected}
        aria-invalid={cell?.tone === "fault" || undefined}
        data-row={row}
        data-column={column}
        title={cell?.title}
        style={{ ...(!(many && selected) && cell?.style), ...place(column) }}
        className={clsx(
          CELL,
          "cursor-cell truncate px-2 leading-7",
          columns[column].numeric && "text-right",
          cell?.tone && TONES[cell.tone],
          (!cell?.tone || cell.tone === "faint") && (many && selected ? "bg-accent-soft" : "bg-surface"),
          active && "outline-2 -outline-offset-2 outline-line-strong group-focus-within:outline-accent",
        )}
      >
        {cell ? cell.text : <span className="inline-block h-2 w-2/3 rounded bg-hover" />}
        {active && open && <CellEditor {...open} numeric={columns[column].numeric} onExit={onExit} />}
      </div>
    );
  };

  return (
    <div
      ref={ref}
      role="grid"
      tabIndex={0}
      aria-label={model.label}
      aria-rowcount={rowCount + headerRows}
      aria-colcount={columns.length + 1}
      aria-multiselectable
      aria-readonly={!edits}
      aria-activedescendant={rowCount > 0 ? `${id}-${anchor.row}-${anchor.column}` : undefined}
      onKeyDown={onKeyDown}
      onMouseDown={(event) => event.button === 0 && point(event, event.shiftKey)}
      onMouseMove={(event) => event.buttons === 1 && dragging.current && !open && point(event, true)}
      onMouseUp={() => (dragging.current = false)}
      onDoubleClick={(event) => !open && (event.target as HTMLElement).dataset.column && beginEdit(false)}
      className="group isolate min-h-0 flex-1 overflow-auto overscroll-contain outline-none select-none"
    >
      <div role="rowgroup" className="sticky top-0 z-2" style={{ width }}>
        {headerRow("header", 1)}
        {headerRows > 1 && headerRow("filter", 2)}
      </div>
      <div role="rowgroup" className="relative" style={{ width, height: rowCount * ROW_HEIGHT }}>
        {view.rows.map((row) => (
          <div
            key={row}
            role="row"
            aria-rowindex={row + headerRows + 1}
            className="absolute flex w-full"
            style={{ top: row * ROW_HEIGHT, height: ROW_HEIGHT }}
          >
            <div
              role="rowheader"
              aria-colindex={1}
              data-row={row}
              className={clsx(
                CELL,
                "sticky left-0 z-1 flex cursor-default items-center px-2 text-xs",
                row >= range.top && row <= range.bottom ? "bg-hover text-ink" : "bg-sunken text-faint",
              )}
              style={{ width: rowHeaderWidth }}
            >
              {model.rowHeader(row)}
            </div>
            {view.columns.map((column) => bodyCell(row, column))}
          </div>
        ))}
      </div>
    </div>
  );
}
