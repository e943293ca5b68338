import { Trash2 } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Place } from "@/app/components/frame/place.tsx";
import { StandingActions } from "@/app/components/publishing/standing-actions.tsx";
import { StandingBadges } from "@/app/components/publishing/standing-badges.tsx";
import { StandingNotices } from "@/app/components/publishing/standing-notices.tsx";
import { deleteOpenRunAction } from "@/app/components/runs/actions.ts";
import { methodLabel } from "@/app/components/runs/method-label.ts";
import { PlanQuality } from "@/app/components/runs/plan-quality.tsx";
import { DELETING, PURPOSE_LABELS } from "@/app/components/runs/run-wording.ts";
import { ToDoToday } from "@/app/components/supply/to-do-today.tsx";
import { Badge } from "@/app/components/ui/badge.tsx";
import { IconButton } from "@/app/components/ui/button.tsx";
import { ConfirmButton } from "@/app/components/ui/confirm-button.tsx";
import { Moment } from "@/app/components/ui/moment.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { mayChangeRun } from "@/lib/runs/run-row.ts";
import { hasPlan, isFinished } from "@/lib/runs/run.ts";
import { settings } from "@/lib/runtime/settings.ts";
import { NextSteps } from "./next-steps.tsx";
import { placeOfRun } from "./place-of-run.ts";
import { RunScreen } from "./run-screen.tsx";

export const metadata: Metadata = { title: "Run" };

export default async function RunPage({
  params,
}: {
  params: Promise<{ runId: string }>;
}): Promise<ReactNode> {
  const actor = await requireActor();
  const saved = await orNotFound(getRunDocuments({ actor, runId: (await params).runId }));
  const { run, context } = saved;
  const { plantId } = run;
  const canPlan = mayChangeRun(actor, run);

  const standing = await planStanding(actor, saved);

  return (
    <>
      <Place path={placeOfRun(run)} />
      <RunScreen
        key={run.id}
        saved={saved}
        plant={plantId ? { id: plantId, canPlan } : undefined}
        canStop={canPlan}
        badges={
          <>
            {run.purpose !== "plan" && <Badge>{PURPOSE_LABELS[run.purpose]}</Badge>}
            <StandingBadges run={run} standing={standing} />
          </>
        }
        quality={isFinished(run) && hasPlan(run) && <PlanQuality actor={actor} saved={saved} />}
        notices={
          <>
            <StandingNotices run={run} standing={standing} timeZone={context.timeZone} />
            {run.kind === "materials" && standing.current?.runId === run.id && (
              <ToDoToday actor={actor} plantId={plantId!} />
            )}
          </>
        }
        description={
          <>
            {run.plantName ?? run.name} · {run.requestedByName},{" "}
            <Moment at={run.createdAt} timeZone={context.dated ? context.timeZone : null} />
            {run.method !== "auto" && ` · ${methodLabel(run)}`}
            {run.note && ` · ${run.note}`}
          </>
        }
        deletion={
          canPlan &&
          !standing.own && (
            <ConfirmButton
              label="Delete"
              question="Delete this run?"
              consequence={DELETING}
              action={deleteOpenRunAction.bind(null, run.id)}
              trigger={
                <IconButton label="Delete this run">
                  <Trash2 />
                </IconButton>
              }
            />
          )
        }
        actions={
          <>
            {canPlan && isFinished(run) && !hasPlan(run) && (
              <NextSteps run={run} mostSeconds={settings().TAKT_MAX_SECONDS} />
            )}
            <StandingActions saved={saved} standing={standing} canPlan={canPlan} />
          </>
        }
      />
    </>
  );
}
