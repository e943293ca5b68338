export const ROLES = ["viewer", "operator", "planner", "admin"] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_LABELS: Record<Role, string> = {
  viewer: "Viewer",
  operator: "Operator",
  planner: "Planner",
  admin: "Administrator",
};

/** A viewer sees everything and changes nothing. An operator sees only work lists, and records on them. */
const INCLUDED: Record<Role, readonly Role[]> = {
  viewer: ["viewer"],
  operator: ["operator"],
  planner: ["viewer", "operator", "planner"],
  admin: ROLES,
};

export function includesRole(held: Role | null | undefined, needed: Role): boolean {
  return held != null && INCLUDED[held].includes(needed);
}

/** The role that allows no more than either, if there is one. */
export function lesserRole(one: Role | null, other: Role): Role | null {
  if (includesRole(one, other)) return other;
  return one && includesRole(other, one) ? one : null;
}
