/** From the least allowed to the most. */
export const ROLES = ["viewer", "planner", "admin"] as const;
export type Role = (typeof ROLES)[number];

export const ROLE_LABELS: Record<Role, string> = {
  viewer: "Viewer",
  planner: "Planner",
  admin: "Administrator",
};

export function includesRole(held: Role | null | undefined, needed: Role): boolean {
  return held != null && ROLES.indexOf(held) >= ROLES.indexOf(needed);
}
