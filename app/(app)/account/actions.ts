"use server";

import { redirect } from "next/navigation";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor, signIn, signOut } from "@/app/session.ts";
import { changePassword } from "@/lib/access/sign-in/passwords.ts";

export async function signOutAction(): Promise<ActionResult> {
  await requireActor();
  return attempt(async () => {
    await signOut();
    redirect("/sign-in");
  });
}

export async function changePasswordAction(
  currentPassword: string,
  newPassword: string,
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    const { email } = await changePassword({ actor, currentPassword, newPassword });
    await signIn({ email, password: newPassword });
  });
}
