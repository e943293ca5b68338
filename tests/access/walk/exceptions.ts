// Everything that is not named here is closed to strangers, read-only to viewers, and closed across plants.

export const OPEN_TO_STRANGERS = new Set([
  "/sign-in",
  "/join/[secret]",
  "GET /api/health",
  "POST /api/session",
  "signInAction",
  "joinAction",
]);

/** These touch only the caller's own account, so anyone who is signed in may call them. */
export const OWN_ACCOUNT = new Set([
  "DELETE /api/session",
  "signOutAction",
  "changePasswordAction",
  "createTokenAction",
]);

/** Actions and POST routes that change nothing, which a viewer may call. */
export const READ_ONLY = new Set(["routeNewOrderAction"]);

/** What even a viewer is told does not exist. */
export const HIDDEN_FROM_VIEWERS = new Set(["revokeTokenAction"]);

/** A planner of any plant may upload a problem, which belongs to no plant. */
export const OPEN_TO_ANY_PLANNER = new Set(["POST /api/v1/runs", "POST /api/v1/plans"]);

/** All of a plant that an operator may reach. The overview leads them to the floor. */
export const OPEN_TO_OPERATORS = new Set([
  "/plants/[plantId]/floor",
  "GET /api/v1/plants/[plantId]/work-list",
  "POST /api/v1/plants/[plantId]/events",
  "recordAction",
]);
