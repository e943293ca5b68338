import type { Metadata } from "next";
import type { ReactNode } from "react";
import { KeepFresh } from "@/app/components/runs/keep-fresh.tsx";
import { Badge } from "@/app/components/ui/badge.tsx";
import { Button } from "@/app/components/ui/button.tsx";
import { ConfirmButton } from "@/app/components/ui/confirm-button.tsx";
import { Moment } from "@/app/components/ui/moment.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { KIND_LABELS } from "@/lib/engines/kinds.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { isFinished } from "@/lib/runs/run.ts";
import { getSweep } from "@/lib/runs/scenarios/get-sweep.ts";
import { sweepLabel } from "@/lib/runs/scenarios/sweep.ts";
import { deleteSweepAction, stopSweepAction } from "../../actions.ts";
import { SweepCurve } from "./sweep-curve.tsx";

export const metadata: Metadata = { title: "Sweep" };

export default async function SweepPage({
  params,
}: {
  params: Promise<{ plantId: string; sweepId: string }>;
}): Promise<ReactNode> {
  const actor = await requireActor();
  const { plantId, sweepId } = await params;
  const { kind, variable, points, createdAt, createdByName } = await orNotFound(
    getSweep({ actor, plantId, sweepId }),
  );
  const { name, settings } = await getPlant({ actor, plantId });
  const label = sweepLabel(kind, variable);
  const finished = points.filter(({ run }) => isFinished(run)).length;
  const isRunning = finished < points.length;
  return (
    <Screen>
      {isRunning && <KeepFresh />}
      <PageHeader
        title={`Sweep: ${label}`}
        badges={
          <Badge tone={isRunning ? "info" : "good"}>
            {finished} of {points.length} runs finished
          </Badge>
        }
        description={
          <>
            {name} · {KIND_LABELS[kind]} · {createdByName},{" "}
            <Moment at={createdAt} timeZone={settings.timeZone} />
          </>
        }
        actions={
          hasRole(actor, "planner", plantId) &&
          (isRunning ? (
            <ConfirmButton
              label="Stop"
              trigger={<Button>Stop</Button>}
              question="Stop this sweep?"
              consequence="The runs that have a plan keep it, and the rest are cancelled."
              action={stopSweepAction.bind(null, plantId, sweepId)}
            />
          ) : (
            <ConfirmButton
              label="Delete"
              question="Delete this sweep?"
              consequence="All of its runs go with it."
              action={deleteSweepAction.bind(null, plantId, sweepId)}
            />
          ))
        }
      />
      <SweepCurve label={label} points={points} currency={settings.currency} />
    </Screen>
  );
}
