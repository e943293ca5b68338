"use server";

// The only actions that a stranger may call.
import { redirect } from "next/navigation";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { signIn } from "@/app/session.ts";
import type { Credentials } from "@/lib/access/sign-in/start-session.ts";
import { acceptInvitation, type AcceptInvitationOptions } from "@/lib/access/team/accept-invitation.ts";
import { localPath } from "./local-path.ts";

export async function signInAction(credentials: Credentials, next?: string): Promise<ActionResult> {
  return attempt(async () => {
    await signIn(credentials);
    redirect(localPath(next));
  });
}

export async function joinAction(account: AcceptInvitationOptions): Promise<ActionResult> {
  return attempt(async () => {
    await acceptInvitation(account);
    await signIn(account);
    redirect("/");
  });
}
