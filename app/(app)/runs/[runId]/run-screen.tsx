"use client";

import { Square } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { PlanPlant } from "@/app/components/plans/plan-plant.ts";
import { PlanView } from "@/app/components/plans/plan-view.tsx";
import { stopRunAction } from "@/app/components/runs/actions.ts";
import { RunStatusBadge } from "@/app/components/runs/run-status-badge.tsx";
import { nameObjective } from "@/app/components/runs/run-wording.ts";
import { Button } from "@/app/components/ui/button.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { Working } from "@/app/components/ui/working.tsx";
import { KIND_LABELS } from "@/lib/engines/kinds.ts";
import type { RunWithDocuments } from "@/lib/runs/get-run.ts";
import { hasPlan, isFinished } from "@/lib/runs/run.ts";
import { ExportMenu } from "./export-menu.tsx";
import { OutcomeNotice } from "./outcome-notice.tsx";
import { SearchProgress } from "./search-progress.tsx";
import { useLiveRun } from "./use-live-run.ts";

interface RunScreenProps {
  saved: RunWithDocuments;
  plant: PlanPlant | undefined;
  canStop: boolean;
  description: ReactNode;
  /** These five are drawn by the server, and again when the run ends. */
  badges?: ReactNode;
  actions?: ReactNode;
  deletion?: ReactNode;
  notices?: ReactNode;
  quality?: ReactNode;
}

export function RunScreen({
  saved,
  plant,
  canStop,
  description,
  badges,
  actions,
  deletion,
  notices,
  quality,
}: RunScreenProps): ReactNode {
  // They never change, and keeping the first copies spares the picture from starting over.
  const [{ problem, context }] = useState(saved);
  const live = useLiveRun(saved);
  const { run, plan } = live;
  const [showSearch, setShowSearch] = useState(false);
  const stop = useAction(stopRunAction, { toastFailure: true });
  const finished = isFinished(run);
  const found = plan && plan.objective !== null ? plan : undefined;
  // Where no valid plan exists, a level may offer the one that misses least. Its picture says so.
  const drawn = plan && "closest" in plan && plan.closest ? plan : found;

  const proof = finished && found && live.curve.length > 0 && (
    <>
      {" · "}
      <button
        type="button"
        className="link"
        aria-expanded={showSearch}
        title="Show how the search went"
        onClick={() => setShowSearch(!showSearch)}
      >
        {quality}
      </button>
    </>
  );

  const ownActions = finished ? (
    <>
      {deletion}
      <ExportMenu runId={run.id} problem={problem} plan={found} />
    </>
  ) : (
    canStop && (
      <Button variant="primary" busy={stop.pending || run.stopRequested} onClick={() => stop.run(run.id)}>
        <Square className="fill-current" />
        {hasPlan(run) ? "Stop and keep" : "Cancel"}
      </Button>
    )
  );

  return (
    <Screen>
      <PageHeader
        title={KIND_LABELS[run.kind]}
        badges={
          <>
            <output aria-label="Status" className="flex">
              <RunStatusBadge run={run} />
            </output>
            {badges}
          </>
        }
        description={
          <>
            {description}
            {proof}
          </>
        }
        actions={
          <>
            {ownActions}
            {actions}
          </>
        }
      />
      {finished && <OutcomeNotice run={run} plan={plan} />}
      {notices}
      {(!finished || (showSearch && found)) && (
        <SearchProgress live={live} measure={nameObjective(problem)} currency={context.currency} />
      )}
      {drawn && <PlanView problem={problem} plan={drawn} context={context} live={!finished} plant={plant} />}
      {!drawn && !finished && <Working>The first plan is drawn here as soon as there is one</Working>}
    </Screen>
  );
}
