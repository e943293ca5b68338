"use server";

import { refresh } from "next/cache";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { resetPassword } from "@/lib/access/sign-in/passwords.ts";
import { revokeInvitation } from "@/lib/access/team/invitations.ts";
import { inviteUser } from "@/lib/access/team/invite-user.ts";
import { removeUser } from "@/lib/access/team/remove-user.ts";
import { setUserRoles } from "@/lib/access/team/set-user-roles.ts";
import type { Roles } from "@/lib/access/team/team-rules.ts";

/** Gives the path of the invitation's link. */
export async function inviteAction(invitee: Roles & { email?: string }): Promise<ActionResult<string>> {
  const actor = await requireActor();
  return attempt(async () => {
    const { path } = await inviteUser({ ...invitee, actor });
    refresh();
    return path;
  });
}

export async function revokeInvitationAction(invitationId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(() => revokeInvitation({ actor, invitationId }).then(refresh));
}

export async function setRolesAction(userId: string, roles: Roles): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(() => setUserRoles({ ...roles, actor, userId }).then(refresh));
}

export async function removeUserAction(userId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(() => removeUser({ actor, userId }).then(refresh));
}

/** Gives the new password. */
export async function resetPasswordAction(email: string): Promise<ActionResult<string>> {
  const actor = await requireActor();
  return attempt(() => resetPassword({ actor, email }));
}
