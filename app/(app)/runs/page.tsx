import type { Metadata } from "next";
import type { ReactNode } from "react";
import { methodChoices, type MethodChoice } from "@/app/components/runs/method-choices.ts";
import { RunList } from "@/app/components/runs/run-list.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { requireActor } from "@/app/session.ts";
import { hasRoleSomewhere } from "@/lib/access/actor.ts";
import { KINDS, type Kind } from "@/lib/engines/kinds.ts";
import { settings } from "@/lib/runtime/settings.ts";
import { UploadDialog } from "./upload-dialog.tsx";

export const metadata: Metadata = { title: "All runs" };

const METHODS = Object.fromEntries(KINDS.map((kind) => [kind, methodChoices(kind)])) as Record<
  Kind,
  MethodChoice[]
>;

export default async function AllRunsPage({
  searchParams,
}: {
  searchParams: Promise<unknown>;
}): Promise<ReactNode> {
  const actor = await requireActor();
  const { TAKT_MAX_SECONDS, TAKT_MAX_BODY_MB } = settings();

  return (
    <Screen>
      <PageHeader
        title="All runs"
        description="Every plan that was asked for, in all your plants and from uploaded problems."
        actions={
          hasRoleSomewhere(actor, "planner") && (
            <UploadDialog methods={METHODS} mostSeconds={TAKT_MAX_SECONDS} mostMegabytes={TAKT_MAX_BODY_MB} />
          )
        }
      />
      <RunList actor={actor} query={await searchParams} />
    </Screen>
  );
}
