import { GitCompareArrows } from "lucide-react";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ComparisonView } from "@/app/components/comparison/comparison-view.tsx";
import { Place } from "@/app/components/frame/place.tsx";
import { PublishButton } from "@/app/components/publishing/publish-button.tsx";
import { PublishedBadge } from "@/app/components/publishing/standing-badges.tsx";
import { PURPOSE_LABELS } from "@/app/components/runs/run-wording.ts";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { formatDate } from "@/app/components/ui/format-date.ts";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { KIND_LABELS } from "@/lib/engines/kinds.ts";
import { compareLoaded } from "@/lib/runs/comparison/compare-runs.ts";
import { listComparable } from "@/lib/runs/comparison/list-comparable.ts";
import { getRun } from "@/lib/runs/get-run.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { whyNotPublishable } from "@/lib/runs/publishing/publication.ts";
import { getPlannedRun } from "@/lib/runs/publishing/published-plan.ts";
import { hasPlan, type Run } from "@/lib/runs/run.ts";
import { placeOfRun } from "../place-of-run.ts";
import { PlanPicker } from "./plan-picker.tsx";
import { Pictures } from "./pictures.tsx";

export const metadata: Metadata = { title: "Compare" };

interface ComparePageProps {
  params: Promise<{ runId: string }>;
  searchParams: Promise<{ with?: string | string[] }>;
}

export default async function ComparePage({ params, searchParams }: ComparePageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const run = await orNotFound(getRun({ actor, runId: (await params).runId }));
  if (!hasPlan(run)) redirect(`/runs/${run.id}`);
  const after = await getPlannedRun({ actor, runId: run.id });
  const { start, timeZone, currency, dated } = after.context;
  const { current, own, stale } = await planStanding(actor, { ...after, curve: [] });
  const wanted = [(await searchParams).with, run.parentRunId, current?.runId]
    .flat()
    .filter((id) => typeof id === "string");
  const others = await listComparable({ actor, run, first: wanted });
  const before = others.length > 0 ? await getPlannedRun({ actor, runId: others[0].id }) : undefined;
  const describe = ({ id, purpose, createdAt, requestedByName, note }: Run): string =>
    [
      id === current?.runId ? "Published" : PURPOSE_LABELS[purpose],
      formatDate(createdAt, timeZone, "dateTime"),
      requestedByName,
      note,
    ]
      .filter(Boolean)
      .join(" · ");
  const names = [before?.runId === current?.runId ? "Published plan" : "Other plan", "This plan"] as const;
  const isPublished = current?.runId === run.id;
  const canPublish =
    dated && !isPublished && !whyNotPublishable(run) && hasRole(actor, "planner", run.plantId!);

  return (
    <Screen>
      <Place path={placeOfRun(run)} />
      <PageHeader
        title={`Compare ${KIND_LABELS[run.kind].toLowerCase()}s`}
        badges={isPublished && <PublishedBadge />}
        description={`${run.plantName ?? run.name} · This plan: ${describe(run)}`}
        actions={
          <>
            <LinkButton href={`/runs/${run.id}`}>Open this plan</LinkButton>
            {canPublish && (
              <PublishButton
                runId={run.id}
                kind={run.kind}
                timeZone={timeZone}
                current={current}
                stale={stale}
                again={own !== undefined}
              />
            )}
          </>
        }
      />
      {before ? (
        <>
          <PlanPicker
            key={before.runId}
            runId={run.id}
            choices={others.map((other) => ({ id: other.id, label: describe(other) }))}
          />
          <ComparisonView
            comparison={await compareLoaded(before, after)}
            kind={run.kind}
            names={names}
            context={{ start, timeZone, dated, currency }}
          />
          <Pictures key={before.runId + run.id} plans={[before, after]} names={names} />
        </>
      ) : (
        <Card>
          <EmptyState icon={<GitCompareArrows />} title="There is no other plan to compare with">
            Plan this level again, replan it, or adjust this plan by hand.
          </EmptyState>
        </Card>
      )}
    </Screen>
  );
}
