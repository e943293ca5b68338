import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Place } from "@/app/components/frame/place.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { mayChangeRun } from "@/lib/runs/run-row.ts";
import { hasPlan, isFinished } from "@/lib/runs/run.ts";
import { settings } from "@/lib/runtime/settings.ts";
import { placeOfRun } from "../place-of-run.ts";
import { AdjustScreen } from "./adjust-screen.tsx";

export const metadata: Metadata = { title: "Adjust by hand" };

export default async function AdjustPage({
  params,
}: {
  params: Promise<{ runId: string }>;
}): Promise<ReactNode> {
  const actor = await requireActor();
  const { run, problem, plan, context } = await orNotFound(
    getRunDocuments({ actor, runId: (await params).runId }),
  );
  if (!plan || !hasPlan(run) || !isFinished(run)) redirect(`/runs/${run.id}`);

  return (
    <>
      <Place path={placeOfRun(run)} />
      <AdjustScreen
        key={run.id}
        run={run}
        original={{ problem, plan }}
        context={context}
        canSave={mayChangeRun(actor, run)}
        mostSeconds={settings().TAKT_MAX_SECONDS}
      />
    </>
  );
}
