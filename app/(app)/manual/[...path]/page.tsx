import { ArrowLeft } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { guideHref } from "@/app/components/frame/help.ts";
import { LinkButton } from "@/app/components/ui/button.tsx";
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
  const isIndex = `/manual/${(await props.params).path.join("/")}` === guideHref();
  return (
    <Screen narrow>
      {!isIndex && (
        <LinkButton href={guideHref()} variant="ghost" size="sm" className="-ml-2 self-start print:hidden">
          <ArrowLeft />
          All pages of the manual
        </LinkButton>
      )}
      <article className="manual" dangerouslySetInnerHTML={{ __html: html }} />
    </Screen>
  );
}
