import { db } from "../../runtime/database.ts";
import { hasRole, type Actor } from "../actor.ts";
import type { Role } from "../roles.ts";

export interface TokenSummary {
  id: string;
  name: string;
  prefix: string;
  role: Role;
  /** Null for a token made on the command line. */
  user: { id: string; name: string } | null;
  createdAt: Date;
  lastUsedAt: Date | null;
}

/** The actor's own tokens, or everyone's for an administrator. Newest first. */
export async function listTokens({ actor }: { actor: Actor }): Promise<TokenSummary[]> {
  return db().apiToken.findMany({
    where: hasRole(actor, "admin") ? {} : { userId: actor.id },
    omit: { secretHash: true, userId: true },
    include: { user: { select: { id: true, name: true } } },
    orderBy: { createdAt: "desc" },
  });
}
