"use client";

import { Grid3x3 } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { KeyHints } from "@/app/components/charts/key-hints.tsx";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { Select } from "@/app/components/ui/field.tsx";
import { Notice } from "@/app/components/ui/notice.tsx";
import { Segmented } from "@/app/components/ui/segmented.tsx";
import { selectCell } from "../_sheet/selection.ts";
import { Sheet } from "../_sheet/sheet.tsx";
import { useStore } from "../_sheet/store.ts";
import { useEntryReader } from "../_sheet/use-entry-reader.tsx";
import { tableUrl } from "../rows-client.ts";
import { ChangeoverMatrix, type Figure, type Subject } from "./changeover-matrix.ts";
import { matrixModel } from "./matrix-model.tsx";

interface MatrixEditorProps {
  plantId: string;
  machines: Subject[];
  /** The machine to open with; null for every machine. */
  firstMachine: string | null;
  currency: string;
  canEdit: boolean;
}

const HINTS = { Enter: "edit", "Ctrl V": "paste or fill the selection", "Ctrl Z": "undo" };

export function MatrixEditor({
  plantId,
  machines,
  firstMachine,
  currency,
  canEdit,
}: MatrixEditorProps): ReactNode {
  const [machine, setMachine] = useState(firstMachine);
  const [figure, setFigure] = useState<Figure>("minutes");
  const [selection, select] = useState(selectCell(0, 1));
  const matrix = useMemo(() => new ChangeoverMatrix(plantId, machine), [plantId, machine]);
  useStore(matrix);
  useEffect(() => void matrix.load(), [matrix]);
  const sheet = useRef<HTMLDivElement>(null);
  const reader = useEntryReader(sheet);
  const { subjects, failure } = matrix;
  const source = machine === null ? "products" : "routings";

  return (
    <div className="flex min-h-0 flex-1 flex-col overflow-hidden rounded-lg border bg-surface">
      <div className="flex flex-wrap items-center gap-2 border-b p-2">
        <Select
          aria-label="Machine"
          className="h-7 text-xs"
          value={machine ?? ""}
          onChange={({ target }) => setMachine(target.value || null)}
        >
          <option value="">Every machine</option>
          {machines.map(({ code, name }) => (
            <option key={code} value={code}>
              {code} {name}
            </option>
          ))}
        </Select>
        <Segmented<Figure>
          label="Figure"
          value={figure}
          onChange={setFigure}
          options={[
            { value: "minutes", label: "Minutes" },
            { value: "cost", label: `Cost, ${currency}` },
          ]}
        />
        <output className="px-1 text-xs text-muted">
          {!subjects ? "Loading…" : matrix.saving ? "Saving…" : canEdit ? "All saved" : "Read-only"}
        </output>
      </div>
      {subjects?.length ? (
        <Sheet
          ref={sheet}
          model={matrixModel({ matrix, subjects, figure, reader: canEdit ? reader : undefined })}
          selection={selection}
          onSelect={select}
        />
      ) : (
        <div className="flex-1">
          {subjects && (
            <EmptyState
              icon={<Grid3x3 />}
              title="Nothing to change over between"
              action={<LinkButton href={tableUrl({ plantId, table: source })}>Open the {source}</LinkButton>}
            >
              {machine === null ? "Add the products first." : "No routing uses this machine yet."}
            </EmptyState>
          )}
        </div>
      )}
      {failure && (
        <div className="border-t p-2">
          <Notice tone="bad">{failure}</Notice>
        </div>
      )}
      <div className="flex items-center gap-4 border-t bg-sunken px-3 py-1.5 text-xs text-muted">
        <p className="min-w-0 flex-1 truncate">
          {machine !== null && "Italics come from the matrix of every machine. "}Blank: the routing's setup
          minutes apply.
        </p>
        {canEdit && <KeyHints hints={HINTS} />}
      </div>
      {reader.dialog}
    </div>
  );
}
