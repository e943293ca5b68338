import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkButton } from "@/app/components/ui/button.tsx";
import { PageHeader } from "@/app/components/ui/screen.tsx";
import { ROLE_LABELS } from "@/lib/access/roles.ts";
import { describeInvitation } from "@/lib/access/team/invitations.ts";
import { JoinForm } from "./join-form.tsx";

export const metadata: Metadata = { title: "Create your account" };

export default async function JoinPage({
  params,
}: {
  params: Promise<{ secret: string }>;
}): Promise<ReactNode> {
  const { secret } = await params;
  const invitation = await describeInvitation({ secret });
  if (!invitation) {
    return (
      <>
        <PageHeader
          title="This link no longer works"
          description="It has been used, has expired or was revoked. Ask an administrator for another."
        />
        <LinkButton href="/sign-in">Sign in</LinkButton>
      </>
    );
  }
  const { first, invitedByName, role, email } = invitation;
  const standing = role ? ` as ${ROLE_LABELS[role].toLowerCase()}` : "";
  return (
    <>
      <PageHeader
        title={first ? "Welcome to Takt" : "Join the planning team"}
        description={
          first
            ? "Create the first administrator. You can invite your team next."
            : `${invitedByName} has invited you${standing}.`
        }
      />
      <JoinForm secret={secret} email={email} />
    </>
  );
}
