// Who is asking, and what they may do. Screens may import this file to decide what to offer.
import { own } from "../engines/fields.ts";
import { AppError } from "../runtime/app-error.ts";
import { includesRole, ROLE_LABELS, ROLES, type Role } from "./roles.ts";

export interface Actor {
  /** The user's id, also through their tokens; otherwise the token's id, or "system". */
  id: string;
  name: string;
  via: "session" | "token" | "system";
  /** The role in every plant. Null for someone who has roles only in the plants below. */
  role: Role | null;
  /** By plant id. What either this or `role` allows is allowed. */
  plantRoles: Record<string, Role>;
}

/** For the command line and for work that Takt starts by itself. `name` is what the audit trail shows. */
export function systemActor(name: string = "Takt"): Actor {
  return { id: "system", name, via: "system", role: "admin", plantRoles: {} };
}

/** Without a plant, this asks about the role in every plant. */
export function hasRole(actor: Actor, needed: Role, plantId?: string): boolean {
  return includesRole(actor.role, needed) || includesRole(own(actor.plantRoles, plantId), needed);
}

export function hasAnyRole(actor: Actor, plantId: string): boolean {
  return ROLES.some((role) => hasRole(actor, role, plantId));
}

export function isOnlyOperator(actor: Actor, plantId: string): boolean {
  return hasRole(actor, "operator", plantId) && !hasRole(actor, "viewer", plantId);
}

export function hasRoleSomewhere(actor: Actor, needed: Role): boolean {
  return [actor.role, ...Object.values(actor.plantRoles)].some((held) => includesRole(held, needed));
}

/** A plant that the actor may not see is "not found", so that a refusal does not tell that it exists. */
export function requireRole(actor: Actor, needed: Role, plantId?: string): void {
  if (hasRole(actor, needed, plantId)) return;
  if (plantId !== undefined && !hasAnyRole(actor, plantId)) throw AppError.notFound("plant");
  const where = plantId === undefined ? "for all plants" : "in this plant";
  throw new AppError("forbidden", `This needs the ${ROLE_LABELS[needed].toLowerCase()} role ${where}.`);
}

/** A Prisma filter on the ids of the plants in which the actor has one of these roles. Undefined is all plants. */
export function plantIdsWith(actor: Actor, roles: readonly Role[]): { in: string[] } | undefined {
  const holds = (plantId?: string): boolean => roles.some((role) => hasRole(actor, role, plantId));
  return holds() ? undefined : { in: Object.keys(actor.plantRoles).filter(holds) };
}

/** For a use case that has checked a narrower right, and must read or write more of the plant to honour it. */
export function actingAs(actor: Actor, role: Role, plantId: string): Actor {
  return { ...actor, role: null, plantRoles: { [plantId]: role } };
}
