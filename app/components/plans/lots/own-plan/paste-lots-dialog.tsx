"use client";

import { ClipboardPaste } from "lucide-react";
import { useDeferredValue, useMemo, useState, type ReactNode } from "react";
import type { Lot } from "@/lib/engines/lots/plan.ts";
import type { LotProblem } from "@/lib/engines/lots/problem.ts";
import type { DecimalMark } from "@/lib/exchange/values/numbers.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog, DialogActions } from "../../../ui/dialog.tsx";
import { Field, Textarea } from "../../../ui/field.tsx";
import { formatCount } from "../../../ui/format.ts";
import { Notice } from "../../../ui/notice.tsx";
import { Segmented } from "../../../ui/segmented.tsx";
import { readLots, writeLots } from "./read-lots.ts";

interface PasteLotsProps {
  problem: LotProblem;
  context: PlanContext;
  lots: Lot[];
  onPaste(lots: Lot[]): void;
}

const MOST_FAULTS = 5;
const MARKS = [
  { value: "point", label: "Decimal point: 1,250.5" },
  { value: "comma", label: "Decimal comma: 1.250,5" },
] as const;

export function PasteLotsDialog({ onPaste, ...props }: PasteLotsProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      wide
      open={open}
      onOpenChange={setOpen}
      title="Type or paste lots"
      description="One lot a row. These rows become your whole plan."
      trigger={
        <Button size="sm">
          <ClipboardPaste /> Type or paste lots
        </Button>
      }
    >
      <LotsText
        {...props}
        onPaste={(lots) => {
          onPaste(lots);
          setOpen(false);
        }}
      />
    </Dialog>
  );
}

function LotsText({ problem, context, lots, onPaste }: PasteLotsProps): ReactNode {
  const [typed, setTyped] = useState(() => (lots.length > 0 ? writeLots(problem, lots) : ""));
  const [decimal, setDecimal] = useState<DecimalMark>();
  const text = useDeferredValue(typed);
  const read = useMemo(
    () => readLots({ text, problem, context, decimal }),
    [text, problem, context, decimal],
  );
  const [{ id: machine, products }] = problem.machines;
  const shortcut =
    problem.timing === "flexible"
      ? "Without a slot, a period's lots run in the order of their rows."
      : context.dated && "A Date can take the place of Period and Slot.";
  return (
    <div className="flex flex-col gap-3">
      <Field
        label="Lots"
        hint={`Separate the columns by tabs, semicolons or commas. With headings they may come in any order. ${shortcut || ""}`}
      >
        <Textarea
          rows={12}
          wrap="off"
          spellCheck={false}
          className="font-mono text-xs [tab-size:14]"
          placeholder={writeLots(problem, [
            { machine, period: 1, slot: 1, product: products[0]?.id ?? "", quantity: 500 },
          ])}
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
        />
      </Field>
      {read.ambiguous && (
        <Segmented<DecimalMark | "">
          label="Decimal mark"
          value={decimal ?? ""}
          options={MARKS}
          onChange={(mark) => setDecimal(mark || undefined)}
        />
      )}
      {read.faults.length > 0 && (
        <Notice tone="warn" title={`${formatCount(read.faults.length, "row")} cannot be read`}>
          <ul>
            {read.faults.slice(0, MOST_FAULTS).map(({ row, message }) => (
              <li key={row}>
                Row {row}: {message}.
              </li>
            ))}
          </ul>
        </Notice>
      )}
      <DialogActions>
        <Button
          variant="primary"
          disabled={text !== typed || read.lots.length === 0 || read.faults.length > 0}
          onClick={() => onPaste(read.lots)}
        >
          Cost {formatCount(read.lots.length, "lot")}
        </Button>
      </DialogActions>
    </div>
  );
}
