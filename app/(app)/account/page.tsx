import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Card } from "@/app/components/ui/card.tsx";
import { PageHeader, Screen } from "@/app/components/ui/screen.tsx";
import { requireActor } from "@/app/session.ts";
import { getAccount } from "@/lib/access/get-account.ts";
import { listPlants } from "@/lib/plant/plants/list-plants.ts";
import { RoleBadges } from "../team/role-badges.tsx";
import { PasswordForm } from "./password-form.tsx";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const actor = await requireActor();
  const [{ email }, plants] = await Promise.all([getAccount({ actor }), listPlants({ actor })]);
  return (
    <Screen narrow>
      <PageHeader title="Your account" description={`${actor.name}, signed in as ${email}`} />
      <Card title="Roles" description="An administrator can change them." className="max-w-md">
        <RoleBadges roles={actor} plants={plants} />
      </Card>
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
