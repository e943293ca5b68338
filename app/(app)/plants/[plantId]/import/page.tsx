import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { isTableName, TABLES } from "@/lib/plant/tables/tables.ts";
import { ImportFlow } from "./import-flow.tsx";

export const metadata: Metadata = { title: "Import" };

interface ImportPageProps {
  params: Promise<{ plantId: string }>;
  searchParams: Promise<{ table?: string }>;
}

export default async function ImportPage({ params, searchParams }: ImportPageProps): Promise<ReactNode> {
  const actor = await requireActor();
  const [{ plantId }, { table: asked = "" }] = await Promise.all([params, searchParams]);
  if (!hasRole(actor, "planner", plantId)) notFound();
  const { name } = await orNotFound(getPlant({ actor, plantId }));
  const { products } = await countRows({ actor, plantId });
  const table = isTableName(asked) ? asked : undefined;
  return (
    <Screen narrow>
      <PageHeader
        title={table ? `Import ${TABLES[table].label.toLowerCase()}` : "Import"}
        description={`Nothing in ${name} changes until you have seen the preview and confirmed it.`}
      />
      <ImportFlow key={table} plantId={plantId} table={table} hasProducts={products > 0} />
    </Screen>
  );
}
