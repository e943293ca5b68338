import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Screen } from "@/app/components/ui/screen.tsx";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { readManualPage, type ManualPage } from "@/lib/manual/read-manual.ts";

interface ManualProps {
  params: Promise<{ path: string[] }>;
}

async function pageOf({ params }: ManualProps): Promise<ManualPage> {
  await requireActor();
  return orNotFound(readManualPage((await params).path.join("/")));
}

export async function generateMetadata(props: ManualProps): Promise<Metadata> {
  return { title: (await pageOf(props)).title };
}

export default async function ManualScreen(props: ManualProps): Promise<ReactNode> {
  const { html } = await pageOf(props);
  return (
    <Screen narrow>
      <article className="manual" dangerouslySetInnerHTML={{ __html: html }} />
    </Screen>
  );
}
