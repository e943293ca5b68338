// What every change to the team has in common.
import { listed } from "../../engines/figures.ts";
import { InputError } from "../../engines/input-error.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, lockUntilCommit, type Database } from "../../runtime/database.ts";
import { notify } from "../../runtime/notifications.ts";
import type { Actor } from "../actor.ts";
import { ROLE_LABELS } from "../roles.ts";

export type Roles = Pick<Actor, "role" | "plantRoles">;

/** Changes go one at a time, so that two administrators cannot remove each other and leave none. */
export async function changeTeam<Result>(
  change: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  return db().$transaction(async (transaction) => {
    await lockUntilCommit(transaction, "team");
    const result = await change(transaction);
    if ((await transaction.user.count({ where: { role: "admin" } })) === 0) {
      throw new AppError("conflict", "Takt needs an administrator. Make someone else one first.");
    }
    await notify("access", transaction);
    return result;
  });
}

/** The roles in words, for the audit trail. Refuses roles that give nothing or name a plant that is not there. */
export async function describeRoles({ role, plantRoles }: Roles, database: Database): Promise<string> {
  const ids = Object.keys(plantRoles);
  if (role === null && ids.length === 0) throw InputError.at("role", "give a role in at least one plant");
  const plants = await database.plant.findMany({
    where: { id: { in: ids } },
    select: { id: true, name: true },
  });
  const unknown = ids.find((id) => !plants.some((plant) => plant.id === id));
  if (unknown) throw InputError.at(`plantRoles.${unknown}`, "no such plant");
  return listed([
    ...(role ? [`${ROLE_LABELS[role].toLowerCase()} in all plants`] : []),
    ...plants.map(({ id, name }) => `${ROLE_LABELS[plantRoles[id]].toLowerCase()} in ${name}`),
  ]);
}
