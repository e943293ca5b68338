import { z } from "zod";
import { parseInput } from "../../engines/input-error.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db } from "../../runtime/database.ts";
import { sha256 } from "../../runtime/sha256.ts";
import { hasRoleSomewhere, type Actor } from "../actor.ts";
import { nameField, roleField } from "../fields.ts";
import { recordAudit } from "../record-audit.ts";
import { newSecret } from "../secrets.ts";

const MOST_TOKENS_A_USER = 100;

const schema = z.strictObject({ name: nameField, role: roleField });

/** Returns the token, which is never shown again: only its hash is stored. */
export async function createToken({
  actor,
  ...given
}: z.input<typeof schema> & { actor: Actor }): Promise<{ id: string; token: string }> {
  const { name, role } = parseInput(schema, given);
  if (actor.via === "token") throw new AppError("forbidden", "A token cannot make another.");
  if (!hasRoleSomewhere(actor, role)) throw new AppError("forbidden", "A token cannot do more than you can.");
  const userId = actor.via === "session" ? actor.id : null;
  const token = `takt_${newSecret()}`;
  return db().$transaction(async (transaction) => {
    if (userId && (await transaction.apiToken.count({ where: { userId } })) >= MOST_TOKENS_A_USER) {
      throw new AppError("limit", `You have ${MOST_TOKENS_A_USER} tokens. Revoke one first.`);
    }
    const { id } = await transaction.apiToken.create({
      data: { name, role, userId, secretHash: sha256(token), prefix: token.slice(0, 10) },
    });
    await recordAudit({ actor, action: "token.create", parameters: { name, role } }, transaction);
    return { id, token };
  });
}
