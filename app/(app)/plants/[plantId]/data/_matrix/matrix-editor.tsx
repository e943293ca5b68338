"use client";

import { type ReactNode, useEffect, useRef } from "react";
import { Notice } from "@/app/components/ui/notice.tsx";
import { SelectionSum } from "../_sheet/selection-sum.tsx";
import { SheetFrame } from "../_sheet/sheet-frame.tsx";
import type { Selection } from "../_sheet/selection.ts";
import { Sheet } from "../_sheet/sheet.tsx";
import { useStore } from "../_sheet/store.ts";
import { useEntryReader } from "../_sheet/use-entry-reader.tsx";
import { type MatrixLook, matrixModel } from "./matrix-model.tsx";
import type { Matrix } from "./matrix.ts";

interface MatrixEditorProps extends MatrixLook {
  matrix: Matrix;
  canEdit: boolean;
  selection: Selection;
  onSelect(selection: Selection): void;
  tools: ReactNode;
  help: ReactNode;
  /** Shown when there is nothing to put down the side. */
  empty: ReactNode;
}

export function MatrixEditor({
  matrix,
  canEdit,
  selection,
  onSelect,
  tools,
  help,
  empty,
  ...look
}: MatrixEditorProps): ReactNode {
  useStore(matrix);
  useEffect(() => void matrix.load(), [matrix]);
  const sheet = useRef<HTMLDivElement>(null);
  const reader = useEntryReader(sheet);
  const { axes, failure } = matrix;
  const model = axes?.sides.length
    ? matrixModel({ matrix, ...axes, ...look, reader: canEdit ? reader : undefined })
    : undefined;
  const toolbar = (
    <>
      {tools}
      <output className="px-1 text-xs text-muted">
        {!axes ? "Loading…" : matrix.saving ? "Saving…" : canEdit ? "All saved" : "Read-only"}
      </output>
    </>
  );
  return (
    <SheetFrame
      toolbar={toolbar}
      notices={failure && <Notice tone="bad">{failure}</Notice>}
      help={help}
      sum={model && <SelectionSum model={model} selection={selection} />}
      canEdit={canEdit}
    >
      {model ? <Sheet ref={sheet} model={model} selection={selection} onSelect={onSelect} /> : axes && empty}
      {reader.dialog}
    </SheetFrame>
  );
}
