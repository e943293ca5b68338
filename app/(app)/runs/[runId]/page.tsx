import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Place } from "@/app/components/frame/place.tsx";
import { StandingActions } from "@/app/components/publishing/standing-actions.tsx";
import { StandingBadges } from "@/app/components/publishing/standing-badges.tsx";
import { StandingNotices } from "@/app/components/publishing/standing-notices.tsx";
import { methodLabel } from "@/app/components/runs/method-label.ts";
import { PURPOSE_LABELS } from "@/app/components/runs/run-wording.ts";
import { Badge } from "@/app/components/ui/badge.tsx";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { Moment } from "@/app/components/ui/moment.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { hasPlan, isFinished } from "@/lib/runs/run.ts";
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
  const canPlan = hasRole(actor, "planner", plantId ?? undefined);
  const launcher = plantId && `/plants/${plantId}/plan/${run.kind}`;
  const standing = await planStanding(actor, saved);
  const canEdit = canPlan || (!plantId && run.requestedById === actor.id);
  return (
    <>
      <Place path={launcher ?? "/runs"} />
      <RunScreen
        key={run.id}
        saved={saved}
        plant={plantId ? { id: plantId, canPlan } : undefined}
        canStop={canEdit}
        badges={
          <>
            {run.purpose !== "plan" && <Badge>{PURPOSE_LABELS[run.purpose]}</Badge>}
            <StandingBadges run={run} standing={standing} />
          </>
        }
        notices={<StandingNotices run={run} standing={standing} timeZone={context.timeZone} />}
        description={
          <>
            {run.plantName ?? run.name} · {run.requestedByName},{" "}
            <Moment at={run.createdAt} timeZone={context.dated ? context.timeZone : null} />
            {run.method !== "auto" && ` · ${methodLabel(run)}`}
            {run.note && ` · ${run.note}`}
          </>
        }
        actions={
          <>
            {launcher && canPlan && isFinished(run) && !hasPlan(run) && (
              <LinkButton href={launcher}>Plan again</LinkButton>
            )}
            <StandingActions saved={saved} standing={standing} canPlan={canEdit} />
          </>
        }
      />
    </>
  );
}
