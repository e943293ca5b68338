"use client";

import { Columns3, ListFilter, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { SearchBox } from "@/app/components/charts/search-box.tsx";
import { Button } from "@/app/components/ui/button.tsx";
import { formatCount } from "@/app/components/ui/format.ts";
import { Notice } from "@/app/components/ui/notice.tsx";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import { clampSelection, rangeOf, selectCell } from "../_sheet/selection.ts";
import { SelectionSum } from "../_sheet/selection-sum.tsx";
import { SheetFrame } from "../_sheet/sheet-frame.tsx";
import { Sheet } from "../_sheet/sheet.tsx";
import { useStore } from "../_sheet/store.ts";
import { useEntryReader } from "../_sheet/use-entry-reader.tsx";
import type { TableAddress } from "../rows-client.ts";
import { DeleteRowsDialog } from "./delete-rows-dialog.tsx";
import { EmptyTable } from "./empty-table.tsx";
import { RowEditor } from "./row-editor.ts";
import { type FirstPage, RowWindow } from "./row-window.ts";
import { tableModel } from "./table-model.tsx";
import { UnsavedNotice } from "./unsaved-notice.tsx";
import { useColumns } from "./use-columns.tsx";
import { useFreshRows } from "./use-fresh-rows.ts";
import { rareColumns } from "./usual-columns.ts";

interface TableEditorProps extends TableAddress {
  first: FirstPage;
  /** By column, as a planner would type them. */
  filters: Record<string, string>;
  /** The column to put the cursor in. */
  column?: string;
  /** The columns in which no row has a value. */
  unused: string[];
  settings: { timeZone: string; currency: string };
  canEdit: boolean;
}

export function TableEditor({
  plantId,
  table,
  first,
  filters,
  column,
  unused,
  settings,
  canEdit,
}: TableEditorProps): ReactNode {
  const { timeZone, currency } = settings;
  const [hidden, setHidden] = useState(() =>
    rareColumns(table).filter((name) => unused.includes(name) && name !== column && !(name in filters)),
  );
  const namesWithout = (left: string[]): string[] =>
    Object.keys(TABLES[table].columns).filter((name) => !left.includes(name));
  const names = namesWithout(hidden);
  const [window] = useState(() => new RowWindow({ plantId, table }, first));
  const [editor] = useState(() => new RowEditor(window));
  const [sample] = useState(first.rows);
  useStore(window);
  const sheet = useRef<HTMLDivElement>(null);
  const reader = useEntryReader(sheet);
  const [wanted, select] = useState(
    selectCell(first.position ?? 0, Math.max(0, names.indexOf(column ?? ""))),
  );
  const [search, setSearch] = useState(first.query.search ?? "");
  const [filtering, setFiltering] = useState(Object.keys(filters).length > 0);
  const [deleting, setDeleting] = useState(false);
  const { columns, query, clearFilters } = useColumns({
    table,
    names,
    sample,
    currency,
    filtering,
    initialFilters: filters,
  });
  useFreshRows(window, editor, { search: search || undefined, ...query }, () => {
    select(selectCell(0, wanted.anchor.column));
    sheet.current?.scrollTo({ top: 0 });
  });
  useEffect(() => sheet.current?.focus({ preventScroll: true }), []);

  const selection = clampSelection(wanted, {
    rows: window.length + (canEdit ? 1 : 0),
    columns: names.length,
  });
  const { top, bottom } = rangeOf(selection);
  const selectedRows = Math.min(bottom + 1, window.length) - top;
  const editing = canEdit
    ? { editor, reader, onUse: reveal, onDeleteRows: () => setDeleting(selectedRows > 0) }
    : undefined;
  const narrowed = Boolean(search || query.filters);
  const activeColumn = TABLES[table].columns[names[selection.anchor.column]];

  const model = tableModel({ window, names, columns, timeZone, editing });

  /** Returns the columns then shown. The cursor stays in its own. */
  function reveal(wantedNames: string[]): string[] {
    const rest = hidden.filter((name) => !wantedNames.includes(name));
    if (rest.length === hidden.length) return names;
    setHidden(rest);
    select(selectCell(selection.anchor.row, namesWithout(rest).indexOf(names[selection.anchor.column])));
    return namesWithout(rest);
  }

  function goTo(row: number, name = names[0]): void {
    if (row >= 0) select(selectCell(row, reveal([name]).indexOf(name)));
    sheet.current?.focus({ preventScroll: true });
  }

  async function deleteSelected(): Promise<void> {
    await editor.remove(await window.rowsBetween(top, bottom));
    select(selectCell(top, 0));
  }

  const toolbar = (
    <>
      <SearchBox label="Search all columns" value={search} onChange={setSearch} />
      <Button
        size="sm"
        aria-pressed={filtering}
        onClick={() => {
          clearFilters();
          setFiltering(!filtering);
        }}
      >
        <ListFilter /> Filter
      </Button>
      {hidden.length > 0 && (
        <Button
          size="sm"
          title={hidden.map((name) => TABLES[table].columns[name].label).join(", ")}
          onClick={() => reveal(hidden)}
        >
          <Columns3 /> {formatCount(hidden.length, "more column")}
        </Button>
      )}
      <output className="mr-auto px-1 text-xs text-muted">
        {formatCount(window.length, narrowed ? "matching row" : "row")}
        {editor.saving
          ? ", saving…"
          : canEdit
            ? editor.unsavedRows.length === 0 && ", all saved"
            : ", read-only"}
      </output>
      {canEdit && (
        <>
          <Button size="sm" variant="ghost" disabled={selectedRows < 1} onClick={() => setDeleting(true)}>
            <Trash2 /> Delete {selectedRows > 1 ? formatCount(selectedRows, "row") : "row"}
          </Button>
          <Button size="sm" onClick={() => goTo(window.length)}>
            <Plus /> Add row
          </Button>
        </>
      )}
    </>
  );
  const notices = (
    <>
      {window.failure && (
        <Notice
          tone="bad"
          action={
            <Button size="sm" onClick={() => window.refresh()}>
              Try again
            </Button>
          }
        >
          {window.failure}
        </Notice>
      )}
      <UnsavedNotice
        table={table}
        timeZone={timeZone}
        editor={editor}
        active={window.rowAt(selection.anchor.row)}
        onShow={(row, name) => goTo(window.indexOf(row), name)}
      />
    </>
  );
  const help = (
    <>
      <span className="font-medium text-ink">{activeColumn.label}</span> {activeColumn.help}
    </>
  );
  return (
    <SheetFrame
      toolbar={toolbar}
      notices={notices}
      help={help}
      canEdit={canEdit}
      sum={<SelectionSum model={model} selection={selection} />}
    >
      <Sheet ref={sheet} model={model} selection={selection} onSelect={select} />
      {window.length === 0 && (
        <EmptyTable plantId={plantId} table={table} narrowed={narrowed} canEdit={canEdit} />
      )}
      {reader.dialog}
      {deleting && (
        <DeleteRowsDialog
          plantId={plantId}
          count={selectedRows}
          onConfirm={deleteSelected}
          onClose={() => {
            setDeleting(false);
            setTimeout(() => goTo(-1));
          }}
        />
      )}
    </SheetFrame>
  );
}
