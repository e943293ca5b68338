import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Card } from "@/app/components/ui/card.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { requireActor } from "@/app/session.ts";
import { PasswordForm } from "./password-form.tsx";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const actor = await requireActor();
  return (
    <Screen narrow>
      <PageHeader title="Your account" description={actor.name} />
      <Card
        title="Password"
        description="Changing it signs you out in every other browser."
        className="max-w-md"
      >
        <PasswordForm />
      </Card>
    </Screen>
  );
}
