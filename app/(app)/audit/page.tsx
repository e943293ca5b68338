import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { AuditTable } from "@/app/components/rows/audit-table.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { OlderLink } from "@/app/components/ui/older-link.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { listAudit } from "@/lib/access/list-audit.ts";
import { listPlants } from "@/lib/plant/plants/list-plants.ts";

export const metadata: Metadata = { title: "All activity" };

export default async function ActivityPage({
  searchParams,
}: {
  searchParams: Promise<{ cursor?: string }>;
}): Promise<ReactNode> {
  const actor = await requireActor();
  if (!hasRole(actor, "admin")) notFound();
  const { items, nextCursor } = await orNotFound(listAudit({ actor, cursor: (await searchParams).cursor }));
  return (
    <Screen>
      <PageHeader
        title="All activity"
        description="The audit trail of every plant, the team and the API tokens, newest first."
      />
      <Card flush>
        <AuditTable actor={actor} entries={items} plants={await listPlants({ actor })} />
      </Card>
      <OlderLink cursor={nextCursor} />
    </Screen>
  );
}
