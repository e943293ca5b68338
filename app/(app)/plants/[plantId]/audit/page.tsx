import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AuditTable } from "@/app/components/rows/audit-table.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { OlderLink } from "@/app/components/ui/older-link.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { listAudit } from "@/lib/access/list-audit.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";

export const metadata: Metadata = { title: "Audit trail" };

interface AuditPageProps {
  params: Promise<{ plantId: string }>;
  searchParams: Promise<{ cursor?: string }>;
}

export default async function AuditPage({ params, searchParams }: AuditPageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const plant = await orNotFound(getPlant({ actor, plantId: (await params).plantId }));
  const { items, nextCursor } = await orNotFound(
    listAudit({ actor, plantId: plant.id, cursor: (await searchParams).cursor }),
  );
  return (
    <Screen>
      <PageHeader title="Audit trail" description={`Who changed what in ${plant.name}, newest first.`} />
      <Card flush>
        <AuditTable actor={actor} entries={items} timeZone={plant.settings.timeZone} />
      </Card>
      <OlderLink cursor={nextCursor} />
    </Screen>
  );
}
