import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RunList } from "@/app/components/runs/run-list.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";

export const metadata: Metadata = { title: "Runs" };

interface PlantRunsProps {
  params: Promise<{ plantId: string }>;
  searchParams: Promise<unknown>;
}

export default async function PlantRunsPage({ params, searchParams }: PlantRunsProps): Promise<ReactNode> {
  const actor = await requireActor();
  const plant = await orNotFound(getPlant({ actor, plantId: (await params).plantId }));
  return (
    <Screen>
      <PageHeader title="Runs" description={`Every plan that was asked for in ${plant.name}.`} />
      <RunList actor={actor} plant={plant} query={await searchParams} />
    </Screen>
  );
}
