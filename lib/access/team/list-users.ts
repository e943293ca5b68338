import { db } from "../../runtime/database.ts";
import { requireRole, type Actor } from "../actor.ts";
import type { Roles } from "./team-rules.ts";

export interface TeamMember extends Roles {
  id: string;
  name: string;
  email: string;
  createdAt: Date;
}

export async function listUsers({ actor }: { actor: Actor }): Promise<TeamMember[]> {
  requireRole(actor, "admin");
  const users = await db().user.findMany({ include: { plantRoles: true }, orderBy: { name: "asc" } });
  return users.map(({ id, name, email, role, plantRoles, createdAt }) => ({
    id,
    name,
    email,
    role,
    plantRoles: Object.fromEntries(plantRoles.map((held) => [held.plantId, held.role])),
    createdAt,
  }));
}
