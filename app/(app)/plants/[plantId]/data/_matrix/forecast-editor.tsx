"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { selectCell } from "../_sheet/selection.ts";
import { ForecastMatrix, type Span } from "./forecast-matrix.ts";
import { MatrixEditor } from "./matrix-editor.tsx";

const HELP = "A blank is no forecast. Paste with the product codes and dates to add periods.";

export function ForecastEditor({ plantId, canEdit }: { plantId: string; canEdit: boolean }): ReactNode {
  const [selection, select] = useState(selectCell(0, 0));
  const matrix = useMemo(() => new ForecastMatrix(plantId), [plantId]);

  function addPeriod(span: Span): void {
    if (!matrix.axes) return;
    matrix.addPeriod(span);
    select(selectCell(0, matrix.axes.tops.length - 1));
  }

  const tools = (["week", "month"] as const).map((span) => (
    <Button key={span} size="sm" onClick={() => addPeriod(span)}>
      <Plus /> Add a {span}
    </Button>
  ));
  return (
    <MatrixEditor
      matrix={matrix}
      figure="quantity"
      corner="Product"
      canEdit={canEdit}
      selection={selection}
      onSelect={select}
      tools={canEdit && tools}
      help={HELP}
      empty={null}
    />
  );
}
