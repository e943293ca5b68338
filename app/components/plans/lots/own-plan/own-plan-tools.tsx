"use client";

import { Calculator, Copy, Eraser, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import type { Lot } from "@/lib/engines/lots/plan.ts";
import type { LotProblem } from "@/lib/engines/lots/problem.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { Button } from "../../../ui/button.tsx";
import { Segmented } from "../../../ui/segmented.tsx";
import { PasteLotsDialog } from "./paste-lots-dialog.tsx";
import type { OwnPlan } from "./use-own-plan.ts";

const PLANS = [
  { value: "ours", label: "Takt's plan" },
  { value: "own", label: "Your plan" },
] as const;

export function OwnPlanSwitch({ own }: { own: OwnPlan }): ReactNode {
  if (own.lots === null) {
    return (
      <Button size="sm" onClick={() => own.show(true)}>
        <Calculator /> Cost your own plan
      </Button>
    );
  }
  return (
    <Segmented
      label="Plan on show"
      value={own.shown ? "own" : "ours"}
      options={PLANS}
      onChange={(plan) => own.show(plan === "own")}
    />
  );
}

interface OwnPlanToolsProps {
  own: OwnPlan;
  problem: LotProblem;
  context: PlanContext;
  ourLots: Lot[];
}

export function OwnPlanTools({ own, problem, context, ourLots }: OwnPlanToolsProps): ReactNode {
  const isBlank = own.lots?.length === 0;
  return (
    <div className="flex flex-wrap items-center gap-2 border-b bg-accent-soft px-4 py-2 print:hidden">
      <p className="min-w-64 flex-1">
        <strong className="font-semibold text-accent">Cost your own plan. </strong>
        {isBlank
          ? "Add lots on the board, paste them from a spreadsheet, or start from Takt's."
          : "It is kept in this browser, and changes nothing in the plant."}
      </p>
      <PasteLotsDialog {...{ problem, context }} lots={own.lots ?? []} onPaste={own.save} />
      <Button size="sm" onClick={() => own.save(ourLots)}>
        <Copy /> Start from Takt&apos;s
      </Button>
      <Button size="sm" disabled={!own.undo} onClick={own.undo}>
        <Undo2 /> Undo
      </Button>
      {/* Clearing can be undone and closing cannot, so only a blank plan closes. */}
      <Button size="sm" onClick={isBlank ? own.discard : () => own.save([])}>
        {isBlank ? (
          "Close"
        ) : (
          <>
            <Eraser /> Clear
          </>
        )}
      </Button>
    </div>
  );
}
