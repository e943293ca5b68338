import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { LEVEL_ICONS } from "@/app/components/frame/navigation.ts";
import { LEVEL_QUESTIONS } from "@/app/components/runs/run-wording.ts";
import { RunsTable } from "@/app/components/runs/runs-table.tsx";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { KIND_LABELS, KINDS } from "@/lib/engines/kinds.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { listRuns } from "@/lib/runs/list-runs.ts";

export const metadata: Metadata = { title: "Overview" };

export default async function PlantPage({
  params,
}: {
  params: Promise<{ plantId: string }>;
}): Promise<ReactNode> {
  const actor = await requireActor();
  const plant = await orNotFound(getPlant({ actor, plantId: (await params).plantId }));
  const { items: runs } = await listRuns({ actor, plantId: plant.id, limit: 5 });
  return (
    <Screen>
      <PageHeader
        title={plant.name}
        description={plant.description}
        actions={<LinkButton href={`/plants/${plant.id}/data`}>Open the data</LinkButton>}
      />
      <div className="grid gap-3 sm:grid-cols-2 xl:grid-cols-4">
        {KINDS.map((kind) => {
          const Icon = LEVEL_ICONS[kind];
          return (
            <Link
              key={kind}
              href={`/plants/${plant.id}/plan/${kind}`}
              className="rounded-lg border p-4 hover:border-accent"
            >
              <Icon className="mb-2 size-5 text-accent" />
              <h2 className="font-semibold">{KIND_LABELS[kind]}</h2>
              <p className="text-muted">{LEVEL_QUESTIONS[kind]}</p>
            </Link>
          );
        })}
      </div>
      {runs.length > 0 && (
        <Card flush title="Latest runs">
          <RunsTable runs={runs} plants={[plant]} />
        </Card>
      )}
    </Screen>
  );
}
