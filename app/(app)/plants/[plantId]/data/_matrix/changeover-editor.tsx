"use client";

import { Grid3x3 } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { Select } from "@/app/components/ui/field.tsx";
import { formatNumber } from "@/app/components/ui/format.ts";
import { Segmented } from "@/app/components/ui/segmented.tsx";
import { selectCell } from "../_sheet/selection.ts";
import type { CellView } from "../_sheet/sheet-model.ts";
import { tableUrl } from "../rows-client.ts";
import { ChangeoverMatrix } from "./changeover-matrix.ts";
import { MatrixEditor } from "./matrix-editor.tsx";
import type { Spot } from "./matrix.ts";

export interface MachineChoice {
  machines: { code: string; name: string }[];
  /** The machine to open with; null for every machine. */
  firstMachine: string | null;
}

interface ChangeoverEditorProps extends MachineChoice {
  plantId: string;
  currency: string;
  canEdit: boolean;
}

export function ChangeoverEditor({
  plantId,
  machines,
  firstMachine,
  currency,
  canEdit,
}: ChangeoverEditorProps): ReactNode {
  const [machine, setMachine] = useState(firstMachine);
  const [figure, setFigure] = useState("minutes");
  const [selection, select] = useState(selectCell(0, 1));
  const matrix = useMemo(() => new ChangeoverMatrix(plantId, machine), [plantId, machine]);
  const source = machine === null ? "products" : "routings";

  function decorate(spot: Spot, value: number | null): Partial<CellView> {
    const title = `${spot.side} to ${spot.top}`;
    if (value !== null) {
      const depth = Math.round(40 * matrix.weightOf(figure, value));
      return {
        title,
        style: {
          backgroundColor: `color-mix(in oklab, var(--color-accent) ${depth}%, var(--color-surface))`,
        },
      };
    }
    const inherited = matrix.inheritedAt(spot);
    if (inherited === null)
      return { title, style: spot.side === spot.top ? { backgroundColor: "var(--color-hover)" } : undefined };
    return {
      text: formatNumber(inherited),
      title: `${title}, as on every machine`,
      tone: "faint",
      style: { fontStyle: "italic" },
    };
  }

  const figures = [
    { value: "minutes", label: "Minutes" },
    { value: "cost", label: `Cost, ${currency}` },
  ];
  const tools = (
    <>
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
      <Segmented label="Figure" value={figure} onChange={setFigure} options={figures} />
    </>
  );
  const empty = (
    <EmptyState
      icon={<Grid3x3 />}
      title="Nothing to change over between"
      action={<LinkButton href={tableUrl({ plantId, table: source })}>Open the {source}</LinkButton>}
    >
      {machine === null ? "Add the products first." : "No routing uses this machine yet."}
    </EmptyState>
  );
  const help = `Blank: the routing's setup minutes apply.${machine === null ? "" : " Italics are those of every machine."}`;
  return (
    <MatrixEditor
      {...{ matrix, figure, decorate, canEdit, selection, tools, help, empty }}
      corner="From ↓ To →"
      onSelect={select}
    />
  );
}
