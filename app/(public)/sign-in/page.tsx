import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { PageHeader } from "@/app/components/ui/screen.tsx";
import { currentActor } from "@/app/session.ts";
import { hasUsers } from "@/lib/access/team/invite-user.ts";
import { localPath } from "../local-path.ts";
import { SignInForm } from "./sign-in-form.tsx";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown }>;
}): Promise<ReactNode> {
  const next = localPath((await searchParams).next);
  if (await currentActor()) redirect(next);
  if (!(await hasUsers())) {
    return (
      <PageHeader
        title="Nobody has an account yet"
        description="Open the link that Takt printed when it started: it makes the first administrator. Each start prints one, until someone has used it."
      />
    );
  }
  return (
    <>
      <PageHeader title="Sign in" />
      <SignInForm next={next} />
      <p className="text-xs text-faint">No account, or forgot your password? Ask an administrator.</p>
    </>
  );
}
