import { AppError } from "../../runtime/app-error.ts";
import { db, storableText } from "../../runtime/database.ts";
import { notify } from "../../runtime/notifications.ts";
import { hasRole, type Actor } from "../actor.ts";
import { recordAudit } from "../record-audit.ts";

/** For the token's owner or an administrator. Streams that the token opened end too. */
export async function revokeToken({ actor, tokenId }: { actor: Actor; tokenId: string }): Promise<void> {
  await db().$transaction(async (transaction) => {
    const where = { id: storableText(tokenId) };
    const token = await transaction.apiToken.findUnique({ where });
    if (!token || (token.userId !== actor.id && !hasRole(actor, "admin"))) throw AppError.notFound("token");
    await transaction.apiToken.deleteMany({ where });
    await recordAudit({ actor, action: "token.revoke", parameters: { name: token.name } }, transaction);
    await notify("access", transaction);
  });
}
