import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Place } from "@/app/components/frame/place.tsx";
import { methodLabel } from "@/app/components/runs/method-label.ts";
import { PURPOSE_LABELS } from "@/app/components/runs/run-wording.ts";
import { Badge } from "@/app/components/ui/badge.tsx";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { Moment } from "@/app/components/ui/moment.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { isFinished } from "@/lib/runs/run.ts";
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
  return (
    <>
      <Place path={launcher ?? "/runs"} />
      <RunScreen
        key={run.id}
        saved={saved}
        plant={plantId ? { id: plantId, canPlan } : undefined}
        canStop={canPlan || (!plantId && run.requestedById === actor.id)}
        badges={run.purpose !== "plan" && <Badge>{PURPOSE_LABELS[run.purpose]}</Badge>}
        description={
          <>
            {run.plantName ?? run.name} · {run.requestedByName},{" "}
            <Moment at={run.createdAt} timeZone={context.dated ? context.timeZone : null} />
            {run.method !== "auto" && ` · ${methodLabel(run)}`}
            {run.note && ` · ${run.note}`}
          </>
        }
        actions={
          launcher && canPlan && isFinished(run) && <LinkButton href={launcher}>Plan again</LinkButton>
        }
      />
    </>
  );
}
