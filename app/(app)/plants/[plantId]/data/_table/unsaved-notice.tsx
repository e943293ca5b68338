"use client";

import type { ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { formatCount } from "@/app/components/ui/format.ts";
import { Notice } from "@/app/components/ui/notice.tsx";
import { describeRow } from "@/lib/plant/tables/parse-row.ts";
import { TABLES, type TableName } from "@/lib/plant/tables/tables.ts";
import { shownText } from "../cell-text.ts";
import { faultsOf, type GridRow } from "./grid-row.ts";
import type { RowEditor } from "./row-editor.ts";

interface UnsavedNoticeProps {
  table: TableName;
  timeZone: string;
  editor: RowEditor;
  /** The row with the cursor, whose fault is told first. */
  active: GridRow | undefined;
  onShow(row: GridRow, column?: string): void;
}

/** Says which rows are not saved and why, and offers the way out. */
export function UnsavedNotice({ table, timeZone, editor, active, onShow }: UnsavedNoticeProps): ReactNode {
  const unsaved = editor.unsavedRows;
  const overtaken = unsaved.find(({ conflict }) => conflict !== undefined);
  if (overtaken) return <ConflictNotice table={table} timeZone={timeZone} editor={editor} row={overtaken} />;

  const refused = unsaved.filter((row) => faultsOf(row).length > 0);
  if (refused.length === 0) return null;
  const row = active && refused.includes(active) ? active : refused[0];
  const [{ column, message }] = faultsOf(row);
  const actions = (
    <div className="flex gap-2">
      {refused.some(({ faults }) => faults.some(({ unknownCode }) => unknownCode)) && (
        <Button size="sm" onClick={() => editor.saveWithNewCodes(refused)}>
          Add the missing codes
        </Button>
      )}
      {refused.some(({ faults }) => faults.some((fault) => !fault.column)) && (
        <Button size="sm" onClick={() => editor.save(refused)}>
          Try again
        </Button>
      )}
      <Button size="sm" onClick={() => onShow(row, column)}>
        Show
      </Button>
      <Button size="sm" onClick={() => editor.discard(refused)}>
        Discard
      </Button>
    </div>
  );
  return (
    <Notice tone="warn" action={actions}>
      <span className="font-semibold text-warn">
        {formatCount(refused.length, "row is", "rows are")} not saved yet:
      </span>{" "}
      {message}
    </Notice>
  );
}

function ConflictNotice({
  table,
  timeZone,
  editor,
  row,
}: Pick<UnsavedNoticeProps, "table" | "timeZone" | "editor"> & { row: GridRow }): ReactNode {
  const { conflict: theirs, stored, unsaved } = row;
  const name = describeRow(table, stored!);
  if (!theirs) {
    const discard = (
      <Button size="sm" onClick={() => editor.discard([row])}>
        Discard my change
      </Button>
    );
    return <Notice tone="bad" title={`Someone else has deleted or renamed ${name}`} action={discard} />;
  }

  const differing = Object.entries(TABLES[table].columns).filter(
    ([key]) => key in unsaved || theirs[key] !== stored![key],
  );
  const actions = (
    <div className="flex gap-2">
      <Button size="sm" onClick={() => editor.discard([row])}>
        Keep theirs
      </Button>
      <Button size="sm" onClick={() => editor.overwrite(row)}>
        Save mine
      </Button>
    </div>
  );
  return (
    <Notice tone="bad" title={`Someone else has changed ${name} since you opened it`} action={actions}>
      <ul>
        {differing.map(([key, column]) => (
          <li key={key}>
            {column.label}: now <b>{shownText(theirs[key], column, timeZone) || "blank"}</b>
            {key in unsaved && (
              <>
                , yours <b>{shownText(unsaved[key], column, timeZone) || "blank"}</b>
              </>
            )}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
