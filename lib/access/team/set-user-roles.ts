import { z } from "zod";
import { id } from "../../engines/fields.ts";
import { parseInput } from "../../engines/input-error.ts";
import { AppError } from "../../runtime/app-error.ts";
import { requireRole, type Actor } from "../actor.ts";
import { rolesFields } from "../fields.ts";
import { recordAudit } from "../record-audit.ts";
import { changeTeam, describeRoles } from "./team-rules.ts";

const schema = z.strictObject({ userId: id, ...rolesFields });

/** Replaces all of the user's roles. */
export async function setUserRoles({
  actor,
  ...given
}: z.input<typeof schema> & { actor: Actor }): Promise<void> {
  requireRole(actor, "admin");
  const { userId, ...roles } = parseInput(schema, given);
  await changeTeam(async (transaction) => {
    const user = await transaction.user.findUnique({ where: { id: userId } });
    if (!user) throw AppError.notFound("user");
    const parameters = { name: user.name, roles: await describeRoles(roles, transaction) };
    const create = Object.entries(roles.plantRoles).map(([plantId, role]) => ({ plantId, role }));
    await transaction.user.update({
      where: { id: userId },
      data: { role: roles.role, plantRoles: { deleteMany: {}, create } },
    });
    // Otherwise a former administrator could come back through a link of their own.
    if (roles.role !== "admin") await transaction.invitation.deleteMany({ where: { invitedById: userId } });
    await recordAudit(
      { actor, action: "user.roles", parameters, details: { userId, ...roles } },
      transaction,
    );
  });
}
