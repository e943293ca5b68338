"use server";

import { refresh } from "next/cache";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import type { Role } from "@/lib/access/roles.ts";
import { createToken } from "@/lib/access/tokens/create-token.ts";
import { revokeToken } from "@/lib/access/tokens/revoke-token.ts";

export async function createTokenAction(name: string, role: Role): Promise<ActionResult<string>> {
  const actor = await requireActor();
  return attempt(async () => {
    const { token } = await createToken({ actor, name, role });
    refresh();
    return token;
  });
}

export async function revokeTokenAction(tokenId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(() => revokeToken({ actor, tokenId }).then(refresh));
}
