import { CircleCheck, TriangleAlert } from "lucide-react";
import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { methodChoices } from "@/app/components/runs/method-choices.ts";
import { LEVEL_QUESTIONS } from "@/app/components/runs/run-wording.ts";
import { Badge } from "@/app/components/ui/badge.tsx";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { formatCount } from "@/app/components/ui/format.ts";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { KIND_LABELS, KINDS, type Kind } from "@/lib/engines/kinds.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { checkPlant } from "@/lib/plant/readiness/check-plant.ts";
import { settings } from "@/lib/runtime/settings.ts";
import { LatestPlan } from "./latest-plan.tsx";
import { PlanForm } from "./plan-form.tsx";
import { ReadinessNotices } from "./readiness-notices.tsx";

interface LauncherProps {
  params: Promise<{ plantId: string; kind: string }>;
}

async function kindOf({ params }: LauncherProps): Promise<Kind> {
  const { kind } = await params;
  return KINDS.find((known) => known === kind) ?? notFound();
}

export async function generateMetadata(props: LauncherProps): Promise<Metadata> {
  return { title: KIND_LABELS[await kindOf(props)] };
}

export default async function LauncherPage(props: LauncherProps): Promise<ReactNode> {
  const actor = await requireActor();
  const [kind, { plantId }] = [await kindOf(props), await props.params];
  const plant = await orNotFound(getPlant({ actor, plantId }));
  const canPlan = hasRole(actor, "planner", plantId);
  const readiness = canPlan ? await checkPlant({ actor, plantId, kind }) : undefined;
  return (
    <Screen>
      <PageHeader
        title={KIND_LABELS[kind]}
        description={LEVEL_QUESTIONS[kind]}
        badges={readiness?.ready && <DataBadge warnings={readiness.issues.length} />}
        actions={
          <LinkButton variant="ghost" href={`/plants/${plantId}/data/settings`}>
            All settings
          </LinkButton>
        }
      />
      {readiness && (
        <div className="flex flex-col gap-3 print:hidden">
          <ReadinessNotices plantId={plantId} issues={readiness.issues} />
          <Card>
            <PlanForm
              key={kind}
              plantId={plantId}
              kind={kind}
              saved={plant.settings}
              methods={methodChoices(kind)}
              mostSeconds={settings().TAKT_MAX_SECONDS}
            />
          </Card>
        </div>
      )}
      <LatestPlan actor={actor} plant={{ id: plantId, canPlan }} kind={kind} />
    </Screen>
  );
}

function DataBadge({ warnings }: { warnings: number }): ReactNode {
  return (
    <Badge tone={warnings > 0 ? "warn" : "good"} className="print:hidden">
      {warnings > 0 ? <TriangleAlert /> : <CircleCheck />}
      {warnings > 0 ? `${formatCount(warnings, "warning")} on the data` : "Data ready"}
    </Badge>
  );
}
