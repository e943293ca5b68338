import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { requireActor } from "@/app/session.ts";
import { hasRole } from "@/lib/access/actor.ts";
import { ImportFlow } from "../plants/[plantId]/import/import-flow.tsx";

export const metadata: Metadata = { title: "New plant from files" };

export default async function NewPlantPage(): Promise<ReactNode> {
  if (!hasRole(await requireActor(), "planner")) notFound();
  return (
    <Screen narrow>
      <PageHeader
        title="New plant from files"
        description="Start from the spreadsheets and ERP exports that you already have."
      />
      <ImportFlow />
    </Screen>
  );
}
