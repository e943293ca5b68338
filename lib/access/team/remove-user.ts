import { AppError } from "../../runtime/app-error.ts";
import { storableText } from "../../runtime/database.ts";
import { requireRole, type Actor } from "../actor.ts";
import { recordAudit } from "../record-audit.ts";
import { changeTeam } from "./team-rules.ts";

/** Ends the user's sessions, streams, tokens and open invitations. Their runs and their trail keep their name. */
export async function removeUser({ actor, userId }: { actor: Actor; userId: string }): Promise<void> {
  requireRole(actor, "admin");
  await changeTeam(async (transaction) => {
    const user = await transaction.user.findUnique({ where: { id: storableText(userId) } });
    if (!user) throw AppError.notFound("user");
    await transaction.user.delete({ where: { id: user.id } });
    await transaction.invitation.deleteMany({ where: { invitedById: user.id } });
    const parameters = { name: user.name, email: user.email };
    await recordAudit({ actor, action: "user.remove", parameters }, transaction);
  });
}
